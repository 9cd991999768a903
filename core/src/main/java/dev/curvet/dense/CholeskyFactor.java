package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.dense.Strips.Fill;
import dev.curvet.target.internal.Breakdown;
import org.jspecify.annotations.Nullable;

/**
 * The L of A = L Lᵀ. Both are lower triangles, by columns. The adjoint takes the arithmetic of two
 * factorizations.
 */
public record CholeskyFactor(int n) implements Block {
  @Override
  public int inputCount() {
    return outputCount();
  }

  @Override
  public int outputCount() {
    return Math.toIntExact(n * (n + 1L) / 2);
  }

  @Override
  public double cost() {
    return 0.04 * n * n * n + 4.0 * n * n;
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    private final Strips factor = new Strips(n, n, Fill.LOWER);
    private final Lazy<Strips> upper = new Lazy<>(() -> new Strips(n, n, Fill.UPPER));
    private final Lazy<Strips> full = new Lazy<>(() -> new Strips(n, n, Fill.FULL));
    private final Lazy<Strips> other = new Lazy<>(() -> new Strips(n, n, Fill.FULL));
    private int failedRow;

    Sweeps() {
      super(CholeskyFactor.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      factor.load(in, 0);
      failedRow = factor.factor();
      factor.store(1, out, 0);
      return failedRow < 0 ? null : Breakdown.NOT_POSITIVE_DEFINITE;
    }

    @Override
    protected String explain() {
      return "the matrix is not positive definite at row " + (failedRow + 1);
    }

    // The symmetric Ā makes the lower triangle of 2 Ā L equal to L̄.
    @Override
    public void pullBack() {
      Strips symmetric = full.get();
      Strips transposed = upper.get();
      transposed.setTransposed(factor);
      symmetric.load(Fill.LOWER, outDelta, 0);
      symmetric.solveSymmetric(transposed);
      symmetric.store(Fill.LOWER, 1, inDelta, 0);
      // An element off the diagonal stands for two.
      for (int j = 0, k = 0; j < n; k += n - j++) {
        inDelta[k] /= 2;
      }
    }

    // dL = L Φ(L⁻¹ dA L⁻ᵀ)
    @Override
    public void pushForward() {
      Strips change = full.get();
      Strips transposed = other.get();
      for (int j = 0, k = 0; j < n; j++) {
        for (int i = j; i < n; i++, k++) {
          change.set(i, j, inDelta[k]);
          change.set(j, i, inDelta[k]);
        }
      }
      change.solve(factor);
      transposed.setTransposed(change);
      transposed.solve(factor);
      Strips half = upper.get();
      half.setTransposed(transposed);
      half.keepHalf();
      change.setNegatedProduct(factor, half);
      change.store(Fill.LOWER, -1, outDelta, 0);
    }
  }
}
