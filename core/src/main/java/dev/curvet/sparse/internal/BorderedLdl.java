package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.kernels.Loops;
import java.util.Arrays;

/**
 * L = [L₁ 0; B C]: a sparse leading block, dense rows B stored one by one, and a dense corner C.
 */
final class BorderedLdl extends Ldl {
  private final BorderedLayout layout;
  private final BlockKernels kernels;
  private final Ldl leading;
  private final int inner;
  private final int width;
  private final double[][] border;
  private final double[] corner;
  private final double[] cornerAdjoint;
  private final double[] products;
  private final double[][] sources;
  private final int[] offsets;
  private final double[] sums;
  private double[][] borderAdjoint = {};

  BorderedLdl(BorderedLayout layout, Pivots pivots, BlockKernels kernels) {
    super(layout.inner + layout.width, pivots);
    this.layout = layout;
    this.kernels = kernels;
    leading = layout.leading.newLdl(pivots, kernels);
    inner = layout.inner;
    width = layout.width;
    border = new double[width][inner];
    corner = new double[width * width];
    cornerAdjoint = new double[width * width];
    products = new double[width * width];
    sources = border.clone();
    offsets = new int[width];
    sums = new double[width];
  }

  @Override
  int factor(double[] values) {
    int refused = leading.factor(values);
    if (refused >= 0) {
      return refused;
    }
    for (int k = 0; k < width; k++) {
      // A row that the caller stores in one piece is read where it lies.
      int offset = layout.rows[k].offset();
      sources[k] = offset < 0 ? border[k] : values;
      offsets[k] = Math.max(offset, 0);
      if (offset < 0) {
        layout.rows[k].load(values, border[k]);
      }
    }
    leading.eliminateRows(sources, offsets, border, 0);
    kernels.gram(border, pivots.values, inner, products);
    layout.corner.load(values, corner);
    for (int k = 0; k < width; k++) {
      if (!pivots.accept(inner + k, cornerRow(k))) {
        return inner + k;
      }
    }
    return -1;
  }

  /** Finishes row k of C, given B D Bᵀ in the products, and returns its raw pivot. */
  private double cornerRow(int k) {
    double raw = pivots.values[inner + k] - products[k * width + k];
    for (int j = 0; j < k; j++) {
      double value = corner[k * width + j] - products[k * width + j];
      for (int i = 0; i < j; i++) {
        value -= sums[i] * corner[j * width + i];
      }
      sums[j] = value;
      double scaled = value * pivots.inverses[inner + j];
      corner[k * width + j] = scaled;
      raw -= value * scaled;
    }
    return raw;
  }

  @Override
  void forward(double[] b, int offset, double[] x) {
    leading.forward(b, offset, x);
    kernels.dots(border, width, x, inner, sums);
    for (int k = 0; k < width; k++) {
      double value = b[offset + inner + k] - sums[k];
      for (int j = 0; j < k; j++) {
        value -= corner[k * width + j] * x[inner + j];
      }
      x[inner + k] = value;
    }
  }

  @Override
  void backward(double[] x) {
    backwardFrom(width, x);
  }

  /** Substitutes backwards, given that x is zero after the first {@code count} dense rows. */
  private void backwardFrom(int count, double[] x) {
    for (int k = count - 1; k > 0; k--) {
      for (int j = 0; j < k; j++) {
        x[inner + j] -= corner[k * width + j] * x[inner + k];
      }
    }
    Loops.combine(border, count, -1, x, inner, x, inner);
    leading.backward(x);
  }

  @Override
  void direction(int j, double[] x) {
    Arrays.fill(x, 0, size, 0);
    x[j] = 1;
    backwardFrom(Math.max(0, j - inner + 1), x);
  }

  @Override
  void multiply(double[] x) {
    kernels.dots(border, width, x, inner, sums);
    for (int k = width - 1; k >= 0; k--) {
      double value = x[inner + k] + sums[k];
      for (int j = 0; j < k; j++) {
        value += corner[k * width + j] * x[inner + j];
      }
      x[inner + k] = value;
    }
    leading.multiply(x);
  }

  @Override
  void multiplyTransposed(double[] v, double[] x) {
    leading.multiplyTransposed(v, x);
    Loops.combine(border, width, 1, v, inner, x, inner);
    for (int k = 0; k < width; k++) {
      double value = v[inner + k];
      x[inner + k] = value;
      for (int j = 0; j < k; j++) {
        x[inner + j] += corner[k * width + j] * value;
      }
    }
  }

  @Override
  void clearSeed() {
    if (borderAdjoint.length < width) {
      Heap.require("the adjoint", inner, 8L * width * inner);
      borderAdjoint = new double[width][inner];
    }
    leading.clearSeed();
    for (double[] row : borderAdjoint) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(cornerAdjoint, 0);
  }

  @Override
  void subtractFromSeed(double[] a, double[] b) {
    leading.subtractFromSeed(a, b);
    for (int k = 0; k < width; k++) {
      double left = a[inner + k];
      Loops.add(-left, b, borderAdjoint[k], inner);
      for (int j = 0; j < k; j++) {
        cornerAdjoint[k * width + j] -= left * b[inner + j];
      }
      pivots.adjoint[inner + k] -= left * b[inner + k];
    }
  }

  @Override
  void sweep() {
    sweepCorner();
    for (int k = 0; k < width; k++) {
      // Z(k, :) L₁ = E(k, :) − Z_C(k, :) B, and what it owes the leading block joins that seed.
      double[] row = borderAdjoint[k];
      Loops.combine(border, width, -1, cornerAdjoint, k * width, row, inner);
      leading.backward(row);
      leading.subtractFromSeed(row, border[k]);
    }
    leading.sweep();
  }

  private void sweepCorner() {
    double[] z = cornerAdjoint;
    for (int j = width - 1; j >= 0; j--) {
      double ofPivot = pivots.adjoint[inner + j];
      for (int i = j + 1; i < width; i++) {
        double value = z[i * width + j];
        for (int k = j + 1; k < width; k++) {
          value -= z[i * width + k] * corner[k * width + j];
        }
        z[i * width + j] = value;
        z[j * width + i] = value;
        ofPivot -= value * corner[i * width + j];
      }
      z[j * width + j] = pivots.pullBack(inner + j, ofPivot);
    }
  }

  @Override
  void storeAdjoint(double[] weights) {
    leading.storeAdjoint(weights);
    for (int k = 0; k < width; k++) {
      layout.rows[k].store(borderAdjoint[k], weights);
    }
    layout.corner.store(cornerAdjoint, weights);
  }

  @Override
  void visit(boolean adjoint, Visitor visitor) {
    leading.visit(adjoint, visitor);
    for (int k = 0; k < width; k++) {
      for (int j = 0; j < inner; j++) {
        visitor.visit(inner + k, j, adjoint ? borderAdjoint[k] : border[k], j);
      }
    }
    for (int k = 0; k < width; k++) {
      for (int j = 0; j < k; j++) {
        visitor.visit(inner + k, inner + j, adjoint ? cornerAdjoint : corner, k * width + j);
      }
    }
  }
}
