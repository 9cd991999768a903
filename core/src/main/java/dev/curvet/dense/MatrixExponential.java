package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.target.internal.Breakdown;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * exp(A), by scaling, Taylor's series and squaring. Both go by columns. The derivative follows the
 * same steps, and its adjoint is the derivative at Aᵀ.
 */
record MatrixExponential(int n) implements Block {
  @Override
  public int inputCount() {
    return n * n;
  }

  @Override
  public int outputCount() {
    return n * n;
  }

  @Override
  public double cost() {
    return 80 * (20 + 0.3 * n * n * n);
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    /** At a norm of ½, the rest of the series and of its derivative is below 10⁻¹⁶. */
    private static final int TERMS = 15;

    private final DMatrixRMaj a = new DMatrixRMaj(n, n);
    private final DMatrixRMaj change = new DMatrixRMaj(n, n);
    private final DMatrixRMaj sum = new DMatrixRMaj(n, n);
    private final DMatrixRMaj sumChange = new DMatrixRMaj(n, n);
    private final DMatrixRMaj next = new DMatrixRMaj(n, n);
    private int squarings;

    Sweeps() {
      super(MatrixExponential.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      double norm = 0;
      for (int j = 0; j < n; j++) {
        double column = 0;
        for (int i = 0; i < n; i++) {
          column += Math.abs(in[j * n + i]);
        }
        norm = Math.max(norm, column);
      }
      squarings = Math.max(0, Math.getExponent(norm) + 2);
      // Read by rows, the input is Aᵀ, and its exponential read back by columns is exp(A).
      System.arraycopy(in, 0, a.data, 0, in.length);
      exponentiate(false);
      System.arraycopy(sum.data, 0, out, 0, out.length);
      return null;
    }

    @Override
    public void pullBack() {
      System.arraycopy(in, 0, a.data, 0, in.length);
      CommonOps_DDRM.transpose(a);
      differentiate(outDelta, inDelta);
    }

    @Override
    public void pushForward() {
      System.arraycopy(in, 0, a.data, 0, in.length);
      differentiate(inDelta, outDelta);
    }

    private void differentiate(double[] direction, double[] result) {
      System.arraycopy(direction, 0, change.data, 0, in.length);
      exponentiate(true);
      System.arraycopy(sumChange.data, 0, result, 0, in.length);
    }

    private void exponentiate(boolean withChange) {
      CommonOps_DDRM.setIdentity(sum);
      sumChange.zero();
      for (int k = TERMS; k > 0; k--) {
        multiply(Math.scalb(1.0 / k, -squarings), a, change, withChange);
        for (int i = 0; i < n; i++) {
          sum.data[i * n + i]++;
        }
      }
      for (int k = 0; k < squarings; k++) {
        multiply(1, sum, sumChange, withChange);
      }
    }

    /** Multiplies the sum by a scale and a matrix, and its change by the product rule. */
    private void multiply(double scale, DMatrixRMaj by, DMatrixRMaj byChange, boolean withChange) {
      if (withChange) {
        CommonOps_DDRM.mult(scale, by, sumChange, next);
        CommonOps_DDRM.multAdd(scale, byChange, sum, next);
        sumChange.setTo(next);
      }
      CommonOps_DDRM.mult(scale, by, sum, next);
      sum.setTo(next);
    }
  }
}
