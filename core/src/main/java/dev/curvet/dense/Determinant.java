package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** log |det A| and the sign of det A, which are −∞ and 0 where A is singular. A goes by columns. */
record Determinant(int n) implements Block {
  @Override
  public int inputCount() {
    return n * n;
  }

  @Override
  public int outputCount() {
    return 2;
  }

  @Override
  public double cost() {
    return 100 + 1.5 * n * n * n;
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    private final Lu transposed = new Lu(n);

    Sweeps() {
      super(Determinant.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      transposed.factorRows(in);
      out[0] = transposed.logAbsoluteDeterminant();
      out[1] = transposed.signOfDeterminant();
      return null;
    }

    // Ā = w A⁻ᵀ
    @Override
    public void pullBack() {
      Arrays.fill(inDelta, 0);
      for (int i = 0; i < n; i++) {
        inDelta[i * n + i] = outDelta[0];
      }
      transposed.solve(inDelta, 0, n);
    }
  }
}
