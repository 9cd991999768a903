package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.dense.Strips.Fill;
import dev.curvet.target.internal.Breakdown;
import org.jspecify.annotations.Nullable;

/** X = L⁻¹ B, for m columns. Inputs are the lower triangle L and then B, each by columns. */
record TriangularSolve(int n, int m) implements Block {
  /** Up to this many columns, plain substitution is faster. */
  private static final int FEW = 8;

  @Override
  public int inputCount() {
    return Math.toIntExact(n * (n + 1L) / 2 + (long) n * m);
  }

  @Override
  public int outputCount() {
    return n * m;
  }

  @Override
  public double cost() {
    return (m <= FEW ? 1 + 0.5 * m : 4 + 0.1 * m) * n * n + 8.0 * n * m;
  }

  @Override
  public Worker newWorker() {
    return m <= FEW ? new Substitution(this) : new Sweeps();
  }

  private final class Sweeps extends Worker {

    private final Strips lower = new Strips(n, n, Fill.LOWER);
    private final Strips upper = new Strips(n, n, Fill.UPPER);
    private final Strips lowerAdjoint = new Strips(n, n, Fill.LOWER);
    private final Strips lowerChange = new Strips(n, n, Fill.LOWER);
    private final Strips x = new Strips(n, m, Fill.FULL);
    private final Strips xT = new Strips(m, n, Fill.FULL);
    private final Strips delta = new Strips(n, m, Fill.FULL);
    private final Strips deltaT = new Strips(m, n, Fill.FULL);

    Sweeps() {
      super(TriangularSolve.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      x.load(in, lower.load(in, 0));
      for (int i = 0; i < n; i++) {
        if (lower.get(i, i) == 0) {
          return Breakdown.SINGULAR_MATRIX;
        }
      }
      xT.setTransposed(x);
      xT.solve(lower);
      x.setTransposed(xT);
      x.store(1, out, 0);
      return null;
    }

    // B̄ = L⁻ᵀ X̄ and L̄ = −B̄ Xᵀ
    @Override
    public void pullBack() {
      delta.load(outDelta, 0);
      deltaT.setTransposed(delta);
      upper.setTransposed(lower);
      deltaT.solve(upper);
      delta.setTransposed(deltaT);
      lowerAdjoint.setNegatedProduct(delta, x);
      delta.store(1, inDelta, lowerAdjoint.store(1, inDelta, 0));
    }

    // dX = L⁻¹ (dB − dL X)
    @Override
    public void pushForward() {
      delta.load(inDelta, lowerChange.load(inDelta, 0));
      deltaT.setTransposed(delta);
      deltaT.subtractProduct(xT, lowerChange);
      deltaT.solve(lower);
      delta.setTransposed(deltaT);
      delta.store(1, outDelta, 0);
    }
  }
}
