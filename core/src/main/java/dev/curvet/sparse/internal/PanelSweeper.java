package dev.curvet.sparse.internal;

import static dev.curvet.sparse.internal.SupernodalLayout.roundUp;
import static dev.curvet.sparse.kernels.BlockKernels.STRIP;
import static dev.curvet.sparse.kernels.BlockKernels.TILE;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;

/**
 * The reverse sweep over one panel, Z(i, j) = E(i, j) − Σ_{k > j} Z(i, k) L(k, j), for one strip of
 * rows i at a time. In packed arrays k runs over the panel's columns, padded to whole tiles, and
 * then over its outer rows.
 */
final class PanelSweeper {
  /** How much of a strip stays in the first-level cache while all tiles pass over it. */
  private static final int DEPTH = 96;

  /** E before the sweep and Z after it, laid out as L is. */
  final double[] adjoint;

  private final SupernodalLayout layout;
  private final Pivots pivots;
  private final BlockKernels kernels;
  private final double[] lower;

  /** Lᵀ in strips. */
  private final double[] transposed;

  /** One strip of rows of Z. */
  private final double[] front;

  // The panel in hand.
  private int first;
  private int width;
  private int padded;
  private int outer;
  private int height;
  private int offset;
  private int rowStart;

  PanelSweeper(SupernodalLayout layout, Pivots pivots, BlockKernels kernels, double[] lower) {
    Heap.require("the adjoint", lower.length, 8L * lower.length + 8L * layout.maxPacked);
    this.layout = layout;
    this.pivots = pivots;
    this.kernels = kernels;
    this.lower = lower;
    adjoint = new double[lower.length];
    transposed = new double[layout.maxPacked];
    front =
        new double[(Math.min(Supernodes.MAX_WIDTH, layout.size) + TILE + layout.maxOuter) * STRIP];
  }

  void sweep(int s) {
    first = layout.firsts[s];
    width = layout.width(s);
    padded = roundUp(width, TILE);
    outer = layout.outer(s);
    height = width + outer;
    offset = layout.offsets[s];
    rowStart = layout.rowStarts[s];
    if (width == 1) {
      singleColumn();
      return;
    }
    transpose();
    for (int i = 0; i < outer; i += STRIP) {
      int rows = Math.min(STRIP, outer - i);
      gatherLeft(i, rows);
      gatherRight(i, rows);
      loadSeed(width + i, width);
      subtractTerms(padded, padded + outer, width);
      substitute(width, width);
      storeAdjoint(width + i, rows, width);
    }
    for (int row = (width - 1) / STRIP * STRIP; row >= 0; row -= STRIP) {
      int end = Math.min(width, row + STRIP);
      gatherOwn(row, end);
      loadSeed(row, end);
      for (int j = row; j < end; j++) {
        front[j * STRIP + j - row] = pivots.adjoint[first + j];
      }
      subtractTerms(padded, padded + outer, end);
      subtractTerms(end, width, end);
      diagonalBlock(row, end);
      substitute(row, end);
      storeAdjoint(row, end - row, end);
    }
  }

  /** Returns where L(k, j) lies in the transposed panel. */
  private int at(int k, int j) {
    return (j / STRIP * (padded + outer) + k) * STRIP + j % STRIP;
  }

  private void transpose() {
    for (int j = 0; j < width; j++) {
      int column = offset + j * height;
      spread(lower, column + j + 1, width - j - 1, transposed, at(j + 1, j));
      spread(lower, column + width, outer, transposed, at(padded, j));
    }
  }

  /** Copies consecutive numbers to one row of a strip. */
  private static void spread(double[] source, int from, int count, double[] strip, int at) {
    for (int k = 0; k < count; k++) {
      strip[at + k * STRIP] = source[from + k];
    }
  }

  /** Fetches Z(i, k) from later panels, for the outer rows k before the strip. */
  private void gatherLeft(int from, int rows) {
    int[] relative = layout.relative;
    for (int k = 0; k < from; k++) {
      int column = layout.columnAt[rowStart + k];
      int index = layout.relativeAt[rowStart + k] + from;
      int at = (padded + k) * STRIP;
      if (relative[index + rows - 1] - relative[index] == rows - 1) {
        kernels.scaleColumn(1, adjoint, column + relative[index], front, at);
      } else {
        for (int i = 0; i < rows; i++) {
          front[at + i] = adjoint[column + relative[index + i]];
        }
      }
    }
  }

  /** Fetches Z(i, k) for the other outer rows k, from where its mirror image is stored. */
  private void gatherRight(int from, int rows) {
    int[] relative = layout.relative;
    int block = (padded + from) * STRIP;
    int count = outer - from;
    for (int i = 0; i < rows; i++) {
      int column = layout.columnAt[rowStart + from + i];
      int index = layout.relativeAt[rowStart + from + i] + from;
      for (int k = i; k < rows; k++) {
        double value = adjoint[column + relative[index + k]];
        front[block + k * STRIP + i] = value;
        front[block + i * STRIP + k] = value;
      }
      for (int k = rows; k < count; k++) {
        front[block + k * STRIP + i] = adjoint[column + relative[index + k]];
      }
    }
  }

  /** Fetches Z(i, k) for a strip of the panel's own rows and all k after it. */
  private void gatherOwn(int row, int end) {
    for (int i = row; i < end; i++) {
      int column = offset + i * height;
      spread(adjoint, column + end, width - end, front, end * STRIP + i - row);
      spread(adjoint, column + width, outer, front, padded * STRIP + i - row);
    }
  }

  private void loadSeed(int row, int columns) {
    for (int j = 0; j < columns; j++) {
      kernels.scaleColumn(1, adjoint, offset + j * height + row, front, j * STRIP);
    }
  }

  /** Subtracts the terms with k in a range from the first columns. */
  private void subtractTerms(int from, int to, int columns) {
    for (int k = from; k < to; k += DEPTH) {
      int depth = Math.min(DEPTH, to - k);
      for (int j = 0; j < columns; j += TILE) {
        kernels.tile(front, k * STRIP, transposed, at(k, j), depth, front, j * STRIP, STRIP, false);
      }
    }
  }

  /** Finishes the first columns, last to first, with the terms that have k < {@code limit}. */
  private void substitute(int columns, int limit) {
    for (int j = columns - 1; j >= 0; j--) {
      int tile = j - j % TILE;
      int end = Math.min(columns, tile + TILE);
      int here = j * STRIP;
      if (j + 1 < end) {
        kernels.column(front, here + STRIP, transposed, at(j + 1, j), end - j - 1, here);
      } else if (end < limit) {
        kernels.tile(
            front,
            end * STRIP,
            transposed,
            at(end, tile),
            limit - end,
            front,
            tile * STRIP,
            STRIP,
            false);
      }
    }
  }

  /** Finishes the strip's square on the diagonal, and fills in both of its halves. */
  private void diagonalBlock(int row, int end) {
    for (int j = end - 1; j >= row; j--) {
      int here = j * STRIP;
      int lane = j - row;
      double ofPivot = front[here + lane];
      kernels.column(front, here + STRIP, transposed, at(j + 1, j), end - j - 1, here);
      for (int k = j + 1, column = offset + j * height; k < end; k++) {
        double value = front[here + k - row];
        front[k * STRIP + lane] = value;
        ofPivot -= value * lower[column + k];
      }
      front[here + lane] = pivots.pullBack(first + j, ofPivot);
    }
  }

  private void storeAdjoint(int row, int rows, int columns) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(front, j * STRIP, adjoint, offset + j * height + row, rows);
    }
  }

  private void singleColumn() {
    double[] z = adjoint;
    int[] relative = layout.relative;
    int at = offset + 1;
    double ofPivot = pivots.adjoint[first];
    for (int k = 0; k < outer; k++) {
      int column = layout.columnAt[rowStart + k];
      int index = layout.relativeAt[rowStart + k];
      double entry = lower[at + k];
      double sum = z[at + k] - z[column + relative[index + k]] * entry;
      for (int i = k + 1, end = outer; i < end; i++) {
        double known = z[column + relative[index + i]];
        sum -= known * lower[at + i];
        z[at + i] -= known * entry;
      }
      z[at + k] = sum;
      ofPivot -= sum * entry;
    }
    z[offset] = pivots.pullBack(first, ofPivot);
  }
}
