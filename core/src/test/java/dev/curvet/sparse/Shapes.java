package dev.curvet.sparse;

import java.util.Random;
import java.util.stream.IntStream;

/** Positive definite matrices of common shapes. */
public final class Shapes {
  private Shapes() {}

  /** Decides whether the lower triangle has an entry. */
  public interface Rule {
    boolean has(int row, int column);
  }

  /** Lists the diagonal, then the other entries by rows, and makes the diagonal dominant. */
  public static SymmetricMatrix of(int size, Rule rule) {
    int[] cells =
        IntStream.concat(
                IntStream.range(0, size).map(i -> i * size + i),
                IntStream.range(0, size * size)
                    .filter(c -> c % size < c / size && rule.has(c / size, c % size)))
            .toArray();
    Pattern pattern =
        Pattern.of(
            size,
            IntStream.of(cells).map(c -> c / size).toArray(),
            IntStream.of(cells).map(c -> c % size).toArray());
    double[] values = new Random(size).doubles(cells.length, 0.5, 1).toArray();
    for (int e = size; e < cells.length; e++) {
      values[pattern.row(e)] += values[e];
      values[pattern.column(e)] += values[e];
    }
    return SymmetricMatrix.of(pattern, values);
  }

  public static SymmetricMatrix arrow(int chain, int denseRows) {
    return of(chain + denseRows, (i, j) -> i == j + 1 || i >= chain);
  }

  public static SymmetricMatrix square(int side) {
    return of(side * side, (i, j) -> joined(i, j, 1, side) || i - j == side);
  }

  public static SymmetricMatrix cube(int side) {
    return of(
        side * side * side,
        (i, j) -> joined(i, j, 1, side) || joined(i, j, side, side) || i - j == side * side);
  }

  private static boolean joined(int i, int j, int stride, int side) {
    return i - j == stride && i / stride % side > 0;
  }

  /** Returns A x. */
  public static double[] times(SymmetricMatrix a, double[] x) {
    double[] product = new double[x.length];
    double[] values = a.values();
    for (int e = 0; e < values.length; e++) {
      int row = a.pattern().row(e);
      int column = a.pattern().column(e);
      product[row] += values[e] * x[column];
      product[column] += row == column ? 0 : values[e] * x[row];
    }
    return product;
  }
}
