package dev.curvet.dense;

import static dev.curvet.sparse.kernels.BlockKernels.STRIP;
import static dev.curvet.sparse.kernels.BlockKernels.TILE;

import dev.curvet.sparse.kernels.BlockKernels;
import java.util.Arrays;

/**
 * A dense matrix in strips of 16 rows, as the factor's kernels want it. Every operation has the
 * form A Bᵀ, which reads both operands along their strips, and gives the same bits on any kernels.
 *
 * <p>Rows that pad the last strip never mix with the others, and padding columns are never read.
 */
final class Strips {
  /** Where a matrix can differ from zero. Operations skip the squares of 16 × 16 outside it. */
  enum Fill {
    FULL,
    LOWER,
    UPPER
  }

  /** Columns at a time, so that two strips of them stay in the first-level cache. */
  private static final int DEPTH = 128;

  /** With fewer elements than this, vector kernels do not repay their slow start. */
  private static final int LEAST_FOR_VECTORS = 32 * 32;

  final int rows;
  final int columns;
  private final Fill fill;
  private final int stride;
  private final double[] data;
  private final BlockKernels kernels;

  Strips(int rows, int columns, Fill fill) {
    this.rows = rows;
    this.columns = columns;
    this.fill = fill;
    // An odd number of cache lines, so that the strips spread over the cache.
    stride = Math.ceilDiv(columns, STRIP) * STRIP * STRIP + 8;
    data = new double[Math.multiplyExact(Math.ceilDiv(rows, STRIP), stride)];
    kernels = BlockKernels.choose((long) rows * columns >= LEAST_FOR_VECTORS);
  }

  double get(int i, int j) {
    return data[at(i, j)];
  }

  void set(int i, int j, double value) {
    data[at(i, j)] = value;
  }

  int load(double[] source, int from) {
    return load(fill, source, from);
  }

  int store(double factor, double[] target, int from) {
    return store(fill, factor, target, from);
  }

  /** Reads the columns, whole or their part in the lower triangle, and returns where they end. */
  int load(Fill part, double[] source, int from) {
    int next = from;
    for (int j = 0; j < columns; j++) {
      for (int i = part == Fill.LOWER ? j : 0, count; i < rows; i += count, next += count) {
        count = Math.min(STRIP - i % STRIP, rows - i);
        System.arraycopy(source, next, data, at(i, j), count);
      }
    }
    return next;
  }

  /** The reverse of {@link #load}, times a factor. */
  int store(Fill part, double factor, double[] target, int from) {
    int next = from;
    for (int j = 0; j < columns; j++) {
      for (int i = part == Fill.LOWER ? j : 0, count; i < rows; i += count, next += count) {
        count = Math.min(STRIP - i % STRIP, rows - i);
        System.arraycopy(data, at(i, j), target, next, count);
      }
    }
    for (int k = from; factor != 1 && k < next; k++) {
      target[k] *= factor;
    }
    return next;
  }

  /** Becomes the transpose of another matrix, in the squares that its own fill covers. */
  void setTransposed(Strips other) {
    for (int top = 0; top < rows; top += STRIP) {
      int height = Math.min(STRIP, rows - top);
      for (int j = from(top), end = to(top); j < end; j++) {
        for (int i = 0, own = at(top, j), theirs = other.at(j, top); i < height; i++) {
          data[own + i] = other.data[theirs + i * STRIP];
        }
      }
    }
  }

  /** Keeps what lies above the diagonal, and half of that: the Φᵀ of a factor's derivative. */
  void keepHalf() {
    for (int j = 0; j < columns; j++) {
      Arrays.fill(data, at(j, j) + 1, at(j - j % STRIP, j + 1), 0);
      data[at(j, j)] /= 2;
    }
  }

  /** Becomes −A Bᵀ. A triangle gets all of each square on its diagonal. */
  void setNegatedProduct(Strips a, Strips b) {
    multiply(a, b, true);
  }

  /** Takes away A Bᵀ. */
  void subtractProduct(Strips a, Strips b) {
    multiply(a, b, false);
  }

  private void multiply(Strips a, Strips b, boolean fresh) {
    for (int left = 0; left < columns; left += STRIP) {
      for (int top = 0; top < rows; top += STRIP) {
        if (covers(top, left)) {
          int end = Math.min(a.to(top), b.to(left));
          subtract(top, left, a, b, Math.max(a.from(top), b.from(left)), end, fresh);
        }
      }
    }
  }

  /**
   * Turns a lower triangle into its Cholesky factor, by columns of squares from the left.
   *
   * @return -1, or the row of the first pivot that is not positive and finite
   */
  int factor() {
    for (int left = 0; left < columns; left += STRIP) {
      subtract(left, left, this, this, 0, left, false);
      for (int j = left; j < Math.min(left + STRIP, columns); j++) {
        kernels.column(data, at(left, left), data, at(j, left), j - left, at(left, j));
        double pivot = get(j, j);
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
          return j;
        }
        kernels.scaleColumn(1 / Math.sqrt(pivot), data, at(left, j), data, at(left, j));
        Arrays.fill(data, at(left, j), at(j, j), 0);
      }
      for (int top = left + STRIP; top < rows; top += STRIP) {
        solveForwards(top, left, this);
      }
    }
    return -1;
  }

  /** Becomes X T⁻ᵀ, for a triangular T. */
  void solve(Strips t) {
    int last = (columns - 1) / STRIP * STRIP;
    for (int done = 0; done < columns; done += STRIP) {
      int left = t.fill == Fill.LOWER ? done : last - done;
      for (int top = 0; top < rows; top += STRIP) {
        if (t.fill == Fill.LOWER) {
          solveForwards(top, left, t);
        } else {
          solveBackwards(top, left, t);
        }
      }
    }
  }

  /**
   * Becomes the symmetric X for which X Tᵀ has this lower triangle, for an upper triangular T. It
   * is Takahashi's recurrence: each column needs only the square below and to the right of it.
   */
  void solveSymmetric(Strips t) {
    for (int left = (columns - 1) / STRIP * STRIP; left >= 0; left -= STRIP) {
      int end = Math.min(left + STRIP, columns);
      for (int top = end; top < rows; top += STRIP) {
        solveBackwards(top, left, t);
        for (int i = top; i < Math.min(top + STRIP, rows); i++) {
          for (int k = 0, mirror = at(left, i), own = at(i, left); k < STRIP; k++) {
            data[mirror + k] = data[own + k * STRIP];
          }
        }
      }
      subtract(left, left, this, t, end, columns, false);
      for (int j = end - 1; j >= left; j--) {
        for (int i = end - 1; i >= j; i--) {
          double rest = get(i, j);
          for (int k = j + 1; k < end; k++) {
            rest -= get(i, k) * t.get(j, k);
          }
          set(i, j, rest / t.get(j, j));
          set(j, i, get(i, j));
        }
      }
    }
  }

  // X(:, j) = (X(:, j) − Σ_{k < j} X(:, k) T(j, k)) / T(j, j)
  private void solveForwards(int top, int left, Strips t) {
    subtract(top, left, this, t, 0, left, false);
    for (int j = left; j < Math.min(left + STRIP, columns); j++) {
      kernels.column(data, at(top, left), t.data, t.at(j, left), j - left, at(top, j));
      kernels.scaleColumn(1 / t.get(j, j), data, at(top, j), data, at(top, j));
    }
  }

  // The same, with the sum over k > j.
  private void solveBackwards(int top, int left, Strips t) {
    int end = Math.min(left + STRIP, columns);
    subtract(top, left, this, t, end, columns, false);
    for (int j = end - 1; j >= left; j--) {
      kernels.column(data, at(top, j + 1), t.data, t.at(j, j + 1), end - j - 1, at(top, j));
      kernels.scaleColumn(1 / t.get(j, j), data, at(top, j), data, at(top, j));
    }
  }

  /** Takes from one square its share of A Bᵀ over a range of their columns. */
  private void subtract(int top, int left, Strips a, Strips b, int from, int to, boolean fresh) {
    if (fresh) {
      Arrays.fill(data, at(top, left), at(top, left + STRIP), 0);
    }
    for (int k = from; k < to; k += DEPTH) {
      int depth = Math.min(DEPTH, to - k);
      for (int j = left; j < Math.min(left + STRIP, columns); j += TILE) {
        kernels.tile(
            a.data, a.at(top, k), b.data, b.at(j, k), depth, data, at(top, j), STRIP, false);
      }
    }
  }

  private boolean covers(int top, int left) {
    return left >= from(top) && left < to(top);
  }

  /** Returns the first column in which the strip from this row can differ from zero. */
  private int from(int top) {
    return fill == Fill.UPPER ? top : 0;
  }

  private int to(int top) {
    return fill == Fill.LOWER ? Math.min(top + STRIP, columns) : columns;
  }

  private int at(int i, int j) {
    return (i >> 4) * stride + j * STRIP + (i & (STRIP - 1));
  }
}
