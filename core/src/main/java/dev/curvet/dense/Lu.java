package dev.curvet.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** EJML's LU factorization with partial pivoting, on plain arrays and with its own workspace. */
public final class Lu {
  private final int n;
  private final DMatrixRMaj matrix;
  private final LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
  private final double[] column;

  public Lu(int n) {
    this.n = n;
    matrix = new DMatrixRMaj(n, n);
    column = new double[n];
  }

  /** Factors a matrix given by rows, and returns whether it is regular. */
  public boolean factorRows(double[] values) {
    System.arraycopy(values, 0, matrix.data, 0, n * n);
    return factor();
  }

  boolean factorColumns(double[] values) {
    System.arraycopy(values, 0, matrix.data, 0, n * n);
    CommonOps_DDRM.transpose(matrix);
    return factor();
  }

  // EJML's own test has an absolute threshold, which would make the units matter.
  private boolean factor() {
    decomposition.decompose(matrix);
    for (int i = 0; i < n; i++) {
      if (pivot(i) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Solves in place for {@code count} consecutive vectors. */
  public void solve(double[] vectors, int from, int count) {
    for (int at = from; at < from + count * n; at += n) {
      System.arraycopy(vectors, at, column, 0, n);
      decomposition._solveVectorInternal(column);
      System.arraycopy(column, 0, vectors, at, n);
    }
  }

  double logAbsoluteDeterminant() {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += StrictMath.log(Math.abs(pivot(i)));
    }
    return sum;
  }

  double signOfDeterminant() {
    double sign = 1;
    for (int i = 0; i < n; i++) {
      sign *= Math.signum(decomposition.getIndx()[i] == i ? pivot(i) : -pivot(i));
    }
    return sign;
  }

  private double pivot(int i) {
    return decomposition.getLU().data[i * n + i];
  }
}
