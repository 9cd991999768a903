package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sweeps of a {@link TriangularSolve} for a few vectors, which would not repay packing L. */
final class Substitution extends Block.Worker {
  private final int n;

  /** Where the vectors start among the inputs. */
  private final int vectors;

  private final BlockKernels fast = BlockKernels.choose(true);

  /** Only the scalar dot product sums in the same order on every machine. */
  private final BlockKernels plain = BlockKernels.choose(false);

  Substitution(TriangularSolve block) {
    super(block);
    n = block.n();
    vectors = in.length - out.length;
  }

  @Override
  protected @Nullable Breakdown evaluate() {
    for (int j = 0; j < n; j++) {
      if (in[diagonal(j)] == 0) {
        return Breakdown.SINGULAR_MATRIX;
      }
    }
    System.arraycopy(in, vectors, out, 0, out.length);
    solve(out);
    return null;
  }

  // b̄ = L⁻ᵀ x̄ and L̄ = −b̄ xᵀ
  @Override
  public void pullBack() {
    Arrays.fill(inDelta, 0, vectors, 0);
    for (int top = 0; top < out.length; top += n) {
      for (int j = n - 1, at = vectors + top + j; j >= 0; j--, at--) {
        double rest = plain.dot(in, diagonal(j) + 1, inDelta, at + 1, n - 1 - j);
        inDelta[at] = (outDelta[top + j] - rest) / in[diagonal(j)];
        fast.add(-out[top + j], inDelta, at, inDelta, diagonal(j), n - j);
      }
    }
  }

  // dx = L⁻¹ (db − dL x)
  @Override
  public void pushForward() {
    System.arraycopy(inDelta, vectors, outDelta, 0, out.length);
    for (int at = 0; at < out.length; at++) {
      fast.add(-out[at], inDelta, diagonal(at % n), outDelta, at, n - at % n);
    }
    solve(outDelta);
  }

  private void solve(double[] x) {
    for (int at = 0; at < x.length; at++) {
      int j = at % n;
      x[at] /= in[diagonal(j)];
      fast.add(-x[at], in, diagonal(j) + 1, x, at + 1, n - 1 - j);
    }
  }

  private int diagonal(int j) {
    return LinearAlgebra.packed(n, j, j);
  }
}
