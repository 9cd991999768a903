package dev.curvet.sparse;

import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.LowerPattern;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Reads EJML matrices of one structure into the values of a pattern, and builds EJML matrices. */
final class Ejml {
  private final int[] starts;
  private final int[] rows;
  private final int[] entryOf;
  private final Triangles triangles;

  /** Prepares for matrices stored as this one, whose entries must all be in the pattern. */
  Ejml(Pattern pattern, DMatrixSparseCSC matrix) {
    entryOf = entriesIn(pattern, matrix);
    starts = Arrays.copyOf(matrix.col_idx, matrix.numCols + 1);
    rows = Arrays.copyOf(matrix.nz_rows, entryOf.length);
    triangles = new Triangles(pattern);
  }

  boolean fits(DMatrixSparseCSC matrix) {
    return matrix.numRows == starts.length - 1
        && matrix.numCols == matrix.numRows
        && matrix.col_idx.length >= starts.length
        && Math.min(matrix.nz_rows.length, matrix.nz_values.length) >= rows.length
        && Arrays.equals(starts, 0, starts.length, matrix.col_idx, 0, starts.length)
        && Arrays.equals(rows, 0, rows.length, matrix.nz_rows, 0, rows.length);
  }

  /** Returns the values of a matrix that fits, in an array that the next call reuses. */
  double[] values(DMatrixSparseCSC matrix) {
    triangles.clear();
    for (int p = 0; p < rows.length; p++) {
      triangles.add(entryOf[p], rows[p], matrix.nz_values[p]);
    }
    triangles.check(0, "read a single triangle with SymmetricMatrix.ofTriangle");
    return triangles.lower;
  }

  /** Returns the position of each stored value, having checked the structure. */
  static Pattern stored(DMatrixSparseCSC matrix) {
    int size = matrix.numCols;
    if (matrix.numRows != size) {
      throw new IllegalArgumentException(
          "the matrix is not square: it has " + matrix.numRows + " rows and " + size + " columns");
    }
    int[] starts = matrix.col_idx;
    if (size < 0 || starts.length <= size || starts[0] != 0) {
      throw new IllegalArgumentException(
          "the matrix needs " + (size + 1L) + " column pointers, and the first must be 0");
    }
    int capacity = Math.min(matrix.nz_rows.length, matrix.nz_values.length);
    for (int j = 0; j < size; j++) {
      if (starts[j + 1] < starts[j] || starts[j + 1] > capacity) {
        throw new IllegalArgumentException(
            "column "
                + j
                + " runs from "
                + starts[j]
                + " to "
                + starts[j + 1]
                + " in arrays of length "
                + capacity);
      }
    }
    int[] columns = new int[starts[size]];
    for (int j = 0; j < size; j++) {
      Arrays.fill(columns, starts[j], starts[j + 1], j);
    }
    return Pattern.of(size, Arrays.copyOf(matrix.nz_rows, columns.length), columns);
  }

  private static Pattern stored(DMatrixSparseCSC matrix, int size) {
    Pattern stored = stored(matrix);
    if (stored.size() != size) {
      throw new IllegalArgumentException(
          "the matrix has size " + stored.size() + ", and the analysis has size " + size);
    }
    return stored;
  }

  /** Returns a matrix's values on the pattern of L. */
  static double[] restricted(DMatrixSparseCSC matrix, LowerPattern lower, int size) {
    stored(matrix, size);
    double[] values = new double[lower.start(size)];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      for (int p = lower.start(j); p < lower.start(j + 1); p++) {
        column[lower.row(p)] = 0;
      }
      for (int p = matrix.col_idx[j]; p < matrix.col_idx[j + 1]; p++) {
        column[matrix.nz_rows[p]] += matrix.nz_values[p];
      }
      for (int p = lower.start(j); p < lower.start(j + 1); p++) {
        values[p] = column[lower.row(p)];
      }
    }
    return values;
  }

  /** Returns, for each stored value, an entry of the pattern at its position or its mirror. */
  private static int[] entriesIn(Pattern pattern, DMatrixSparseCSC matrix) {
    Pattern stored = stored(matrix, pattern.size());
    int known = pattern.entryCount();
    var positions =
        new Positions(
            Pattern.of(
                pattern.size(),
                join(pattern.rows, stored.rows),
                join(pattern.columns, stored.columns)));
    int[] entryAt = new int[positions.distinct.entryCount()];
    Arrays.fill(entryAt, -1);
    for (int e = 0; e < known; e++) {
      entryAt[positions.indexOf[e]] = e;
    }
    int[] entries = new int[stored.entryCount()];
    for (int p = 0; p < entries.length; p++) {
      entries[p] = entryAt[positions.indexOf[known + p]];
      if (entries[p] < 0) {
        throw new IllegalArgumentException(
            SymmetricMatrix.place(stored.row(p), stored.column(p))
                + " is outside the analysed pattern");
      }
    }
    return entries;
  }

  private static int[] join(int[] first, int[] second) {
    long length = (long) first.length + second.length;
    Heap.require("the matrix", length, 4 * length);
    int[] joined = Arrays.copyOf(first, (int) length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  /** Builds a matrix from distinct entries sorted by column and row, with their mirrors or not. */
  static DMatrixSparseCSC matrix(Pattern sorted, double[] values, boolean mirrored) {
    int size = sorted.size();
    Heap.require("the matrix", (mirrored ? 2L : 1L) * values.length, 24L * values.length);
    int[] next = new int[size + 1];
    for (int e = 0; e < values.length; e++) {
      next[sorted.column(e) + 1]++;
      if (mirrored && sorted.row(e) != sorted.column(e)) {
        next[sorted.row(e) + 1]++;
      }
    }
    for (int j = 0; j < size; j++) {
      next[j + 1] += next[j];
    }
    var matrix = new DMatrixSparseCSC(size, size, next[size]);
    matrix.col_idx = next.clone();
    matrix.nz_length = next[size];
    matrix.indicesSorted = true;
    for (int e = 0; e < values.length; e++) {
      int row = sorted.row(e);
      int column = sorted.column(e);
      matrix.nz_rows[next[column]] = row;
      matrix.nz_values[next[column]++] = values[e];
      if (mirrored && row != column) {
        matrix.nz_rows[next[row]] = column;
        matrix.nz_values[next[row]++] = values[e];
      }
    }
    return matrix;
  }
}
