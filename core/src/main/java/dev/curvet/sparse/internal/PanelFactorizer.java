package dev.curvet.sparse.internal;

import static dev.curvet.sparse.internal.SupernodalLayout.roundUp;
import static dev.curvet.sparse.kernels.BlockKernels.STRIP;
import static dev.curvet.sparse.kernels.BlockKernels.TILE;

import dev.curvet.sparse.kernels.BlockKernels;

/** Factors one panel, and subtracts its product with itself from the panels that follow. */
final class PanelFactorizer {
  private final SupernodalLayout layout;
  private final Pivots pivots;
  private final BlockKernels kernels;
  private final double[] lower;

  // The panel in strips, as L D and as L. Its outer rows start a strip of their own.
  private final double[] unscaled;
  private final double[] scaled;

  /** One strip's worth of columns of −L D Lᵀ. */
  private final double[] update;

  PanelFactorizer(SupernodalLayout layout, Pivots pivots, BlockKernels kernels, double[] lower) {
    this.layout = layout;
    this.pivots = pivots;
    this.kernels = kernels;
    this.lower = lower;
    unscaled = new double[layout.maxPacked];
    scaled = new double[layout.maxPacked];
    update = new double[STRIP * updateStride(layout.maxOuter)];
  }

  /** An odd number of cache lines, so that the columns fall in different sets. */
  private static int updateStride(int rows) {
    return roundUp(rows, STRIP) + STRIP / 2;
  }

  /** Returns the first refused pivot, or −1. */
  int factor(int s) {
    int width = layout.width(s);
    if (width == 1) {
      return singleColumn(s);
    }
    int outer = layout.outer(s);
    int stripSize = roundUp(width, TILE) * STRIP;
    int at = 0;
    for (int row = 0; row < width; row += STRIP, at += stripSize) {
      int rows = Math.min(STRIP, width - row);
      int refused = strip(s, row, rows, row + rows, at);
      if (refused >= 0) {
        return refused;
      }
    }
    for (int i = 0; i < outer; i += STRIP) {
      strip(s, width + i, Math.min(STRIP, outer - i), width, at + i / STRIP * stripSize);
    }
    for (int j = 0; j < outer; j += STRIP, at += stripSize) {
      updateColumns(s, j, at, stripSize);
    }
    return -1;
  }

  /** (L D)(i, j) = A(i, j) − Σ_{k < j} (L D)(i, k) L(j, k), for one strip of rows i. */
  private int strip(int s, int row, int rows, int columns, int at) {
    int first = layout.firsts[s];
    int height = layout.width(s) + layout.outer(s);
    int stripSize = roundUp(layout.width(s), TILE) * STRIP;
    int stored = layout.offsets[s] + row;
    for (int j = 0; j < columns; j++) {
      kernels.scaleColumn(1, lower, stored + j * height, unscaled, at + j * STRIP);
    }
    for (int j = 0; j < columns; j++) {
      int here = at + j * STRIP;
      int rowJ = j / STRIP * stripSize + j % STRIP;
      int inTile = j % TILE;
      if (inTile > 0) {
        kernels.column(
            unscaled, here - inTile * STRIP, scaled, rowJ + (j - inTile) * STRIP, inTile, here);
      } else if (j > 0) {
        kernels.tile(unscaled, at, scaled, rowJ, j, unscaled, here, STRIP, false);
      }
      if (j >= row
          && !pivots.accept(first + j, pivots.values[first + j] + unscaled[here + j - row])) {
        return first + j;
      }
      kernels.scaleColumn(pivots.inverses[first + j], unscaled, here, scaled, here);
      System.arraycopy(scaled, here, lower, stored + j * height, rows);
    }
    return -1;
  }

  /**
   * Updates the later columns that are this panel's outer rows from {@code from}, for one strip.
   */
  private void updateColumns(int s, int from, int stripAt, int stripSize) {
    int width = layout.width(s);
    int rows = layout.outer(s) - from;
    int columns = Math.min(STRIP, rows);
    int stride = updateStride(rows);
    for (int i = 0, at = stripAt; i < rows; i += STRIP, at += stripSize) {
      for (int j = 0; j < columns; j += TILE) {
        kernels.tile(
            unscaled, at, scaled, stripAt + j, width, update, j * stride + i, stride, true);
      }
    }
    for (int j = 0; j < columns; j++) {
      scatter(1, update, j * stride + j, rows - j, layout.rowStarts[s], from + j);
    }
  }

  private int singleColumn(int s) {
    int column = layout.firsts[s];
    int at = layout.offsets[s];
    if (!pivots.accept(column, pivots.values[column] + lower[at++])) {
      return column;
    }
    double inverse = pivots.inverses[column];
    for (int j = 0, outer = layout.outer(s); j < outer; j++) {
      double entry = lower[at + j] * inverse;
      scatter(-entry, lower, at + j, outer - j, layout.rowStarts[s], j);
      lower[at + j] = entry;
    }
    return -1;
  }

  /** Adds a multiple of {@code source} to the column of outer row j, from its diagonal down. */
  private void scatter(double factor, double[] source, int at, int count, int rowStart, int j) {
    double[] target = lower;
    int[] relative = layout.relative;
    int column = layout.columnAt[rowStart + j];
    int index = layout.relativeAt[rowStart + j] + j;
    if (count >= STRIP && relative[index + count - 1] - relative[index] == count - 1) {
      kernels.add(factor, source, at, target, column + relative[index], count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[column + relative[index + i]] += factor * source[at + i];
    }
  }
}
