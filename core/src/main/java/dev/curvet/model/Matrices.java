package dev.curvet.model;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.model.symbolic.Checks;

/**
 * Dense linear algebra, for static import. Of a symmetric or triangular matrix only the lower
 * triangle is read.
 *
 * <p>Where an operation has no result, as for a matrix that is not positive definite, the density
 * is zero. If its operands are constants, it throws {@link IllegalArgumentException}.
 */
public final class Matrices {
  private Matrices() {}

  /** Returns Aᵀ. */
  public static RealMatrix transpose(RealMatrix a) {
    return RealMatrix.wrap(LinearAlgebra.transpose(a.tensor));
  }

  /** Returns A with a value added along its diagonal, such as a variance of noise. */
  public static RealMatrix plusDiagonal(RealMatrix a, Number value) {
    if (a.rows() != a.columns()) {
      throw Checks.bad("plusDiagonal needs a square matrix, not %s", a);
    }
    return RealMatrix.generate(
        a.rows(), a.rows(), (i, j) -> i.equals(j) ? a.get(i, j).plus(value) : a.get(i, j));
  }

  /** Returns A b. */
  public static Reals product(RealMatrix a, Reals b) {
    return Reals.wrap(LinearAlgebra.product(a.tensor, b.tensor()));
  }

  /** Returns A B. */
  public static RealMatrix product(RealMatrix a, RealMatrix b) {
    return RealMatrix.wrap(LinearAlgebra.product(a.tensor, b.tensor));
  }

  /** Returns A⁻¹ b, for any regular A. */
  public static Reals solve(RealMatrix a, Reals b) {
    return Reals.wrap(LinearAlgebra.solve(a.tensor, b.tensor()));
  }

  /** Returns A⁻¹ B, for any regular A. */
  public static RealMatrix solve(RealMatrix a, RealMatrix b) {
    return RealMatrix.wrap(LinearAlgebra.solve(a.tensor, b.tensor));
  }

  /** Returns A⁻¹ b, for a lower triangular A. */
  public static Reals solveLower(RealMatrix a, Reals b) {
    return Reals.wrap(LinearAlgebra.solveLower(a.tensor, b.tensor()));
  }

  /** Returns A⁻¹ B, for a lower triangular A. */
  public static RealMatrix solveLower(RealMatrix a, RealMatrix b) {
    return RealMatrix.wrap(LinearAlgebra.solveLower(a.tensor, b.tensor));
  }

  /** Returns A⁻¹ b, for a positive definite A. */
  public static Reals solvePositiveDefinite(RealMatrix a, Reals b) {
    return Reals.wrap(LinearAlgebra.solvePositiveDefinite(a.tensor, b.tensor()));
  }

  /** Returns A⁻¹ B, for a positive definite A. */
  public static RealMatrix solvePositiveDefinite(RealMatrix a, RealMatrix b) {
    return RealMatrix.wrap(LinearAlgebra.solvePositiveDefinite(a.tensor, b.tensor));
  }

  /** Returns the lower triangular L with L Lᵀ = A. */
  public static RealMatrix cholesky(RealMatrix a) {
    return RealMatrix.wrap(LinearAlgebra.cholesky(a.tensor));
  }

  /** Returns A⁻¹. */
  public static RealMatrix inverse(RealMatrix a) {
    return RealMatrix.wrap(LinearAlgebra.inverse(a.tensor));
  }

  /** Returns det A. */
  public static Real determinant(RealMatrix a) {
    return new Real(LinearAlgebra.determinant(a.tensor));
  }

  /** Returns log |det A|. */
  public static Real logDeterminant(RealMatrix a) {
    return new Real(LinearAlgebra.logDeterminant(a.tensor));
  }

  /** Returns the eigenvalues of a symmetric matrix, ascending. */
  public static Reals eigenvalues(RealMatrix a) {
    return Reals.wrap(LinearAlgebra.eigen(a.tensor).values());
  }

  /**
   * Returns the unit eigenvectors of a symmetric matrix, as columns in the order of {@link
   * #eigenvalues}. Each has its largest element positive, so its sign can jump.
   */
  public static RealMatrix eigenvectors(RealMatrix a) {
    return RealMatrix.wrap(LinearAlgebra.eigen(a.tensor).vectors());
  }

  /** Returns exp(A), for which exp(t A) y solves y' = A y. */
  public static RealMatrix matrixExp(RealMatrix a) {
    return RealMatrix.wrap(LinearAlgebra.exponential(a.tensor));
  }
}
