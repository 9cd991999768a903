package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** X = A⁻¹ B, for m columns, by LU with pivoting. Inputs are A and then B, each by columns. */
record GeneralSolve(int n, int m) implements Block {
  @Override
  public int inputCount() {
    return Math.multiplyExact(n, n + m);
  }

  @Override
  public int outputCount() {
    return n * m;
  }

  @Override
  public double cost() {
    return 100 + (0.5 * n + 2.0 * m + 4) * n * n;
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    private final Lu lu = new Lu(n);
    private final Lu transposed = new Lu(n);

    Sweeps() {
      super(GeneralSolve.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      if (!lu.factorColumns(in)) {
        return Breakdown.SINGULAR_MATRIX;
      }
      System.arraycopy(in, n * n, out, 0, out.length);
      lu.solve(out, 0, m);
      return null;
    }

    @Override
    protected String explain() {
      return "the matrix is singular";
    }

    // B̄ = A⁻ᵀ X̄ and Ā = −B̄ Xᵀ
    @Override
    public void pullBack() {
      transposed.factorRows(in);
      Arrays.fill(inDelta, 0, n * n, 0);
      System.arraycopy(outDelta, 0, inDelta, n * n, out.length);
      transposed.solve(inDelta, n * n, m);
      for (int c = 0; c < m; c++) {
        for (int j = 0; j < n; j++) {
          for (int i = 0; i < n; i++) {
            inDelta[j * n + i] -= inDelta[(n + c) * n + i] * out[c * n + j];
          }
        }
      }
    }

    // dX = A⁻¹ (dB − dA X)
    @Override
    public void pushForward() {
      System.arraycopy(inDelta, n * n, outDelta, 0, out.length);
      for (int c = 0; c < m; c++) {
        for (int j = 0; j < n; j++) {
          for (int i = 0; i < n; i++) {
            outDelta[c * n + i] -= inDelta[j * n + i] * out[c * n + j];
          }
        }
      }
      lu.solve(outDelta, 0, m);
    }
  }
}
