package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Loops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A right-looking factorization by dense panels, for factors with much fill. */
final class SupernodalLdl extends Ldl {
  private final SupernodalLayout layout;
  private final BlockKernels kernels;
  private final int[] rows;
  private final double[] lower;
  private final PanelFactorizer factorizer;

  /** A vector's entries at the outer rows of one panel. */
  private final double[] gathered;

  private @Nullable PanelSweeper sweeper;

  SupernodalLdl(SupernodalLayout layout, Pivots pivots, BlockKernels kernels) {
    super(layout.size, pivots);
    this.layout = layout;
    this.kernels = kernels;
    rows = layout.rows;
    lower = new double[(int) layout.storage()];
    factorizer = new PanelFactorizer(layout, pivots, kernels, lower);
    gathered = new double[layout.maxOuter];
  }

  @Override
  int factor(double[] values) {
    layout.entries.load(values, lower);
    for (int s = 0; s < layout.panels; s++) {
      int refused = factorizer.factor(s);
      if (refused >= 0) {
        return refused;
      }
    }
    return -1;
  }

  @Override
  void forward(double[] b, int offset, double[] x) {
    copy(b, offset, x);
    for (int s = 0; s < layout.panels; s++) {
      int first = layout.firsts[s];
      int width = layout.width(s);
      int height = width + layout.outer(s);
      for (int j = 0, at = layout.offsets[s] + 1; j < width - 1; j++, at += height + 1) {
        kernels.add(-x[first + j], lower, at, x, first + j + 1, width - j - 1);
      }
      addToOuterRows(s, -1, x);
    }
  }

  @Override
  void multiply(double[] x) {
    for (int s = layout.panels - 1; s >= 0; s--) {
      int first = layout.firsts[s];
      int width = layout.width(s);
      addToOuterRows(s, 1, x);
      for (int j = width - 2; j >= 0; j--) {
        kernels.add(x[first + j], lower, diagonalAt(s, j) + 1, x, first + j + 1, width - j - 1);
      }
    }
  }

  /** x(outer) += sign · L(outer, own) x(own). */
  private void addToOuterRows(int s, double sign, double[] x) {
    int first = layout.firsts[s];
    int width = layout.width(s);
    int outer = layout.outer(s);
    int start = layout.rowStarts[s];
    int at = layout.offsets[s] + width;
    if (width == 1) {
      double factor = sign * x[first];
      for (int i = 0; i < outer; i++) {
        x[rows[start + i]] += factor * lower[at + i];
      }
      return;
    }
    gather(s, x);
    for (int j = 0; j < width; j++, at += width + outer) {
      kernels.add(sign * x[first + j], lower, at, gathered, 0, outer);
    }
    for (int i = 0; i < outer; i++) {
      x[rows[start + i]] = gathered[i];
    }
  }

  @Override
  void backward(double[] x) {
    for (int s = layout.panels - 1; s >= 0; s--) {
      gather(s, x);
      for (int j = layout.width(s) - 1; j >= 0; j--) {
        x[layout.firsts[s] + j] -= columnProduct(s, j, x);
      }
    }
  }

  @Override
  void multiplyTransposed(double[] v, double[] x) {
    copy(v, 0, x);
    for (int s = 0; s < layout.panels; s++) {
      gather(s, x);
      for (int j = 0; j < layout.width(s); j++) {
        x[layout.firsts[s] + j] += columnProduct(s, j, x);
      }
    }
  }

  /** Returns Σ_{i > j} L(i, j) x(i), once the outer rows are gathered. */
  private double columnProduct(int s, int j, double[] x) {
    int at = diagonalAt(s, j) + 1;
    int own = layout.width(s) - j - 1;
    double sum = kernels.dot(lower, at + own, gathered, 0, layout.outer(s));
    return own == 0 ? sum : sum + kernels.dot(lower, at, x, layout.firsts[s] + j + 1, own);
  }

  private int diagonalAt(int s, int j) {
    return layout.offsets[s] + j * (layout.width(s) + layout.outer(s) + 1);
  }

  private void gather(int s, double[] x) {
    for (int i = 0, start = layout.rowStarts[s], outer = layout.outer(s); i < outer; i++) {
      gathered[i] = x[rows[start + i]];
    }
  }

  private PanelSweeper sweeper() {
    if (sweeper == null) {
      sweeper = new PanelSweeper(layout, pivots, kernels, lower);
    }
    return sweeper;
  }

  @Override
  void clearSeed() {
    Arrays.fill(sweeper().adjoint, 0);
  }

  @Override
  void subtractFromSeed(double[] a, double[] b) {
    Loops.subtractProduct(a, b, pivots.adjoint, size);
    double[] seed = sweeper().adjoint;
    for (int s = 0; s < layout.panels; s++) {
      int first = layout.firsts[s];
      int width = layout.width(s);
      gather(s, a);
      for (int j = 0; j < width; j++) {
        int at = diagonalAt(s, j) + 1;
        int own = width - j - 1;
        kernels.add(-b[first + j], a, first + j + 1, seed, at, own);
        kernels.add(-b[first + j], gathered, 0, seed, at + own, layout.outer(s));
      }
    }
  }

  @Override
  void sweep() {
    PanelSweeper panels = sweeper();
    for (int s = layout.panels - 1; s >= 0; s--) {
      panels.sweep(s);
    }
  }

  @Override
  void storeAdjoint(double[] weights) {
    layout.entries.store(sweeper().adjoint, weights);
  }

  @Override
  void visit(boolean adjoint, Visitor visitor) {
    double[] storage = adjoint ? sweeper().adjoint : lower;
    for (int s = 0; s < layout.panels; s++) {
      int first = layout.firsts[s];
      int width = layout.width(s);
      for (int j = 0; j < width; j++) {
        for (int i = j + 1; i < width + layout.outer(s); i++) {
          int row = i < width ? first + i : rows[layout.rowStarts[s] + i - width];
          visitor.visit(row, first + j, storage, diagonalAt(s, j) + i - j);
        }
      }
    }
  }
}
