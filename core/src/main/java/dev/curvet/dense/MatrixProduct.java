package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.dense.Strips.Fill;
import dev.curvet.target.internal.Breakdown;
import org.jspecify.annotations.Nullable;

/** C = A B. Inputs are A and then B, and each matrix goes by columns. */
record MatrixProduct(int rows, int inner, int columns) implements Block {
  @Override
  public int inputCount() {
    return Math.multiplyExact(inner, rows + columns);
  }

  @Override
  public int outputCount() {
    return rows * columns;
  }

  @Override
  public double cost() {
    return 0.2 * rows * inner * Math.max(columns, 16) + 4.0 * (inputCount() + outputCount());
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    private final Strips a = new Strips(rows, inner, Fill.FULL);
    private final Strips b = new Strips(inner, columns, Fill.FULL);
    private final Strips aT = new Strips(inner, rows, Fill.FULL);
    private final Strips bT = new Strips(columns, inner, Fill.FULL);
    private final Strips c = new Strips(rows, columns, Fill.FULL);
    private final Strips cT = new Strips(columns, rows, Fill.FULL);
    private final Strips deltaA = new Strips(rows, inner, Fill.FULL);
    private final Strips deltaB = new Strips(inner, columns, Fill.FULL);

    Sweeps() {
      super(MatrixProduct.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      b.load(in, a.load(in, 0));
      bT.setTransposed(b);
      c.setNegatedProduct(a, bT);
      c.store(-1, out, 0);
      return null;
    }

    // Ā = C̄ Bᵀ and B̄ = Aᵀ C̄
    @Override
    public void pullBack() {
      c.load(outDelta, 0);
      cT.setTransposed(c);
      aT.setTransposed(a);
      deltaA.setNegatedProduct(c, b);
      deltaB.setNegatedProduct(aT, cT);
      deltaB.store(-1, inDelta, deltaA.store(-1, inDelta, 0));
    }

    @Override
    public void pushForward() {
      deltaB.load(inDelta, deltaA.load(inDelta, 0));
      bT.setTransposed(b);
      c.setNegatedProduct(deltaA, bT);
      bT.setTransposed(deltaB);
      c.subtractProduct(a, bT);
      c.store(-1, outDelta, 0);
    }
  }
}
