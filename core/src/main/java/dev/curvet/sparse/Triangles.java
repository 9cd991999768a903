package dev.curvet.sparse;

import java.util.Arrays;

/** Sums the entries of a matrix that is stored whole, and checks that its triangles agree. */
final class Triangles {
  /** Mirror entries may differ by this much relative to their scale, as rounding makes them. */
  private static final double TOLERANCE = 1e-12;

  /** The diagonal and the lower triangle, by entry of the pattern. */
  final double[] lower;

  private final Pattern pattern;
  private final double[] upper;
  private final double[] diagonal;

  Triangles(Pattern pattern) {
    this.pattern = pattern;
    lower = new double[pattern.entryCount()];
    upper = new double[pattern.entryCount()];
    diagonal = new double[pattern.size()];
  }

  void clear() {
    Arrays.fill(lower, 0);
    Arrays.fill(upper, 0);
    Arrays.fill(diagonal, 0);
  }

  /** Adds a value to an entry of the pattern, on the side where its row puts it. */
  void add(int entry, int row, double value) {
    (row == pattern.row(entry) ? lower : upper)[entry] += value;
    if (pattern.row(entry) == pattern.column(entry)) {
      diagonal[row] += value;
    }
  }

  /** Throws unless all is finite and symmetric. Places are counted from {@code base}. */
  void check(int base, String advice) {
    for (int e = 0; e < lower.length; e++) {
      int row = pattern.row(e);
      int column = pattern.column(e);
      SymmetricMatrix.requireFinite(lower[e], row + base, column + base);
      SymmetricMatrix.requireFinite(upper[e], column + base, row + base);
      if (row != column && lower[e] != upper[e]) {
        double scale = Math.sqrt(Math.abs(diagonal[row])) * Math.sqrt(Math.abs(diagonal[column]));
        if (Math.abs(lower[e] - upper[e]) > TOLERANCE * Math.max(scale, Math.abs(lower[e]))) {
          throw new IllegalArgumentException(
              "the matrix is not symmetric: "
                  + SymmetricMatrix.place(row + base, column + base)
                  + " is "
                  + lower[e]
                  + " and "
                  + SymmetricMatrix.place(column + base, row + base)
                  + " is "
                  + upper[e]
                  + (lower[e] == 0 || upper[e] == 0 ? "; " + advice : ""));
        }
      }
    }
  }
}
