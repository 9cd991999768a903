package dev.curvet.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** A sparse symmetric matrix of finite numbers: a pattern and its values. It is immutable. */
public final class SymmetricMatrix {
  private final Pattern pattern;
  private final double[] values;

  private SymmetricMatrix(Pattern pattern, double[] values) {
    this.pattern = pattern;
    this.values = values;
  }

  /**
   * Returns the matrix with one value for each entry of the pattern.
   *
   * @throws IllegalArgumentException if the lengths differ or a value is not finite
   */
  public static SymmetricMatrix of(Pattern pattern, double[] values) {
    requireLength("the array of values", values, pattern.entryCount());
    requireFinite(pattern, values);
    return new SymmetricMatrix(pattern, values.clone());
  }

  /**
   * Converts a matrix that stores both triangles. Its entries may be unsorted, and repeats are
   * summed. The result lists the lower triangle by column and then by row.
   *
   * @throws IllegalArgumentException if the matrix is not square, symmetric and finite
   */
  public static SymmetricMatrix of(DMatrixSparseCSC matrix) {
    Pattern pattern = new Positions(Ejml.stored(matrix)).distinct;
    return new SymmetricMatrix(pattern, new Ejml(pattern, matrix).values(matrix));
  }

  /**
   * Converts a matrix that stores one triangle, upper or lower. The entries keep their order, so
   * the matrix's own array of values suits the result's pattern.
   *
   * @throws IllegalArgumentException if the matrix is not square, triangular and finite
   */
  public static SymmetricMatrix ofTriangle(DMatrixSparseCSC triangle) {
    Pattern pattern = Ejml.stored(triangle);
    int side = 0;
    for (int e = 0; e < pattern.entryCount(); e++) {
      if (pattern.row(e) != pattern.column(e)) {
        int here = triangle.nz_rows[e] == pattern.row(e) ? 1 : -1;
        if (here == -side) {
          int column = here > 0 ? pattern.column(e) : pattern.row(e);
          throw new IllegalArgumentException(
              "the matrix is not triangular: "
                  + place(triangle.nz_rows[e], column)
                  + " is across the diagonal from the entries before it");
        }
        side = here;
      }
    }
    return of(pattern, Arrays.copyOf(triangle.nz_values, pattern.entryCount()));
  }

  /** Returns the positions of the entries. */
  public Pattern pattern() {
    return pattern;
  }

  /** Returns a copy of the values, in the order of the pattern. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the matrix with both of its triangles stored, sorted and without repeats. */
  public DMatrixSparseCSC toEjml() {
    var positions = new Positions(pattern);
    return Ejml.matrix(positions.distinct, positions.merge(values, true), true);
  }

  static void requireLength(String what, double[] array, int length) {
    if (array.length != length) {
      throw new IllegalArgumentException(what + " has length " + array.length + ", not " + length);
    }
  }

  static void requireFinite(Pattern pattern, double[] values) {
    for (int e = 0; e < values.length; e++) {
      requireFinite(values[e], pattern.row(e), pattern.column(e));
    }
  }

  static void requireFinite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "the matrix is not finite: " + place(row, column) + " is " + value);
    }
  }

  static String place(int row, int column) {
    return "entry (" + row + ", " + column + ")";
  }
}
