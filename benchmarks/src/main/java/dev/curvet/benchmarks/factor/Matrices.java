package dev.curvet.benchmarks.factor;

import dev.curvet.sparse.MatrixMarket;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.SymmetricMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The positive definite matrices of the comparison. */
final class Matrices {
  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder columns = IntStream.builder();
  private final int size;

  private Matrices(int size) {
    this.size = size;
    IntStream.range(0, size).forEach(i -> add(i, i));
  }

  /** Returns a generated matrix, or reads one from the folder that {@code curvet.data} names. */
  static SymmetricMatrix named(String name) throws IOException {
    return switch (name) {
      case "cev-arrow" -> arrow(3082, 5);
      case "grid-300x300" -> grid(300, 2);
      case "grid-30x30x30" -> grid(30, 3);
      default -> {
        String data = System.getProperty("curvet.data");
        if (data == null) {
          throw new IllegalArgumentException(
              name + " is read from DIR/matrices: set JAVA_OPTS=-Dcurvet.data=DIR");
        }
        yield MatrixMarket.read(Path.of(data, "matrices", name + ".mtx"));
      }
    };
  }

  /** A tridiagonal block and dense rows: the pattern of a state space model's Hessian. */
  static SymmetricMatrix arrow(int chain, int denseRows) {
    var matrix = new Matrices(chain + denseRows);
    for (int t = 1; t < chain; t++) {
      matrix.add(t, t - 1);
    }
    for (int row = chain; row < chain + denseRows; row++) {
      for (int column = 0; column < row; column++) {
        matrix.add(row, column);
      }
    }
    return matrix.dominant();
  }

  /** A grid whose points are joined to their neighbours along each axis. */
  static SymmetricMatrix grid(int side, int dimensions) {
    var matrix = new Matrices(Math.powExact(side, dimensions));
    for (int stride = 1; stride < matrix.size; stride *= side) {
      for (int i = 0; i < matrix.size; i++) {
        if (i / stride % side > 0) {
          matrix.add(i, i - stride);
        }
      }
    }
    return matrix.dominant();
  }

  private void add(int row, int column) {
    rows.add(row);
    columns.add(column);
  }

  /** Barely dominant, so that the factor does not decay into subnormal numbers. */
  private SymmetricMatrix dominant() {
    Pattern pattern = Pattern.of(size, rows.build().toArray(), columns.build().toArray());
    var random = new Random(1);
    double[] values = new double[pattern.entryCount()];
    Arrays.fill(values, 0, size, 0.01);
    for (int e = size; e < values.length; e++) {
      values[e] = -random.nextDouble(0.5, 1.5);
      values[pattern.row(e)] -= values[e];
      values[pattern.column(e)] -= values[e];
    }
    return SymmetricMatrix.of(pattern, values);
  }
}
