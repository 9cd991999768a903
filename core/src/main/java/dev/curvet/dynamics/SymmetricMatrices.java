package dev.curvet.dynamics;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** Functions of small symmetric matrices. */
public final class SymmetricMatrices {
  private SymmetricMatrices() {}

  /** Returns the matrix with f applied to each eigenvalue; all NaN if it has no decomposition. */
  public static DMatrixRMaj map(DMatrixRMaj symmetric, DoubleUnaryOperator f) {
    int size = symmetric.numRows;
    var result = new DMatrixRMaj(size, size);
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (Vectors.firstNotFinite(symmetric.data) >= 0 || !eigen.decompose(symmetric.copy())) {
      result.fill(Double.NaN);
      return result;
    }
    for (int k = 0; k < size; k++) {
      double value = f.applyAsDouble(eigen.getEigenvalue(k).real);
      DMatrixRMaj vector = eigen.getEigenVector(k);
      CommonOps_DDRM.multAddTransB(value, vector, vector, result);
    }
    return result;
  }

  public static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  /** Returns a b a, for symmetric a and b. */
  public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj b) {
    return symmetrised(product(product(a, b), a));
  }

  public static DMatrixRMaj symmetrised(DMatrixRMaj a) {
    DMatrixRMaj result = CommonOps_DDRM.transpose(a, null);
    CommonOps_DDRM.add(0.5, a, 0.5, result, result);
    return result;
  }

  public static DMatrixRMaj root(AffineMap frame) {
    return DMatrixRMaj.wrap(frame.size(), frame.size(), frame.root());
  }

  /**
   * Returns the frame of a variable that, in this frame's coordinates divided by the scales, has
   * the given covariance. Returns null if that is not positive definite.
   */
  public static @Nullable AffineMap refine(
      AffineMap frame, double[] centre, double[] scales, DMatrixRMaj covariance) {
    var cholesky = DecompositionFactory_DDRM.chol(frame.size(), true);
    if (!cholesky.decompose(covariance.copy())) {
      return null;
    }
    DMatrixRMaj lower = cholesky.getT(null);
    CommonOps_DDRM.multRows(scales, lower);
    double[] root = product(root(frame), lower).data;
    return Vectors.firstNotFinite(root) < 0 ? new AffineMap(centre, root) : null;
  }
}
