package dev.curvet.sparse.internal;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.DenseLdl;
import dev.curvet.sparse.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded matrix of some shape with an order, positive definite in its trusted block. */
final class RandomMatrix {
  final Random random;
  final int size;
  final Pattern pattern;
  final double[] values;
  final double[] u;
  final int[] order;

  RandomMatrix(long seed) {
    random = new Random(seed);
    size = random.nextInt(random.nextInt(12) == 0 ? 230 : 45);
    int denseRows = random.nextBoolean() ? 0 : Math.min(size, random.nextInt(8));
    List<int[]> entries = entries(size - denseRows);
    pattern =
        Pattern.of(
            size,
            entries.stream().mapToInt(e -> e[0]).toArray(),
            entries.stream().mapToInt(e -> e[1]).toArray());
    int regularised = random.nextInt(1 + (random.nextBoolean() ? size : denseRows));
    u = random.doubles(regularised, 1, 3).toArray();
    order = order(size - regularised);
    values = values(size - regularised);
  }

  private List<int[]> entries(int inner) {
    List<int[]> entries = new ArrayList<>();
    IntStream.range(0, size).forEach(i -> entries.add(new int[] {i, i}));
    int bands = random.nextInt(4);
    double gaps = random.nextBoolean() ? 0 : 0.1;
    for (int band = 1; band <= Math.min(bands, 1 + bands / 3); band++) {
      for (int i = band; i < inner; i++) {
        if (random.nextDouble() >= gaps) {
          entries.add(new int[] {i, i - band});
        }
      }
    }
    for (int i = inner; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (random.nextDouble() >= gaps) {
          entries.add(new int[] {i, j});
        }
      }
    }
    if (random.nextBoolean()) {
      // These fall in either triangle, and some repeat.
      for (int k = random.nextInt(1 + 8 * size); k > 0; k--) {
        entries.add(new int[] {random.nextInt(size), random.nextInt(size)});
      }
    }
    if (random.nextInt(3) == 0) {
      Collections.shuffle(entries, random);
    }
    return entries;
  }

  private int[] order(int trusted) {
    List<Integer> variables = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    if (random.nextInt(3) == 0) {
      Collections.shuffle(variables, random);
    }
    int[] given = variables.stream().mapToInt(i -> i).toArray();
    int[] regularised = IntStream.of(given).skip(trusted).toArray();
    return random.nextBoolean() ? given : Plan.of(pattern, size, regularised, Backend.JAVA).order();
  }

  private double[] values(int trusted) {
    double[] result = new double[pattern.entryCount()];
    double[] diagonal = new double[size];
    for (int e = 0; e < result.length; e++) {
      if (pattern.row(e) != pattern.column(e)) {
        result[e] = random.nextDouble(-1, 1);
        diagonal[pattern.row(e)] += Math.abs(result[e]);
        diagonal[pattern.column(e)] += Math.abs(result[e]);
      }
    }
    for (int k = 0; k < size; k++) {
      double dominant = diagonal[order[k]] + random.nextDouble(0.2, 1);
      boolean nearZero = k >= trusted && random.nextInt(size - k) < 2;
      diagonal[order[k]] =
          nearZero
              ? random.nextGaussian()
              : k < trusted || random.nextBoolean() ? dominant : -dominant;
    }
    for (int e = 0; e < result.length; e++) {
      if (pattern.row(e) == pattern.column(e)) {
        result[e] = diagonal[pattern.row(e)] - 0.125 * repeatsAfter(e);
        diagonal[pattern.row(e)] -= result[e];
      }
    }
    return result;
  }

  private long repeatsAfter(int entry) {
    int i = pattern.row(entry);
    return IntStream.range(entry + 1, pattern.entryCount())
        .filter(e -> pattern.row(e) == i && pattern.column(e) == i)
        .count();
  }

  DenseLdl dense(double[] at) {
    return new DenseLdl(pattern, at, order, u);
  }
}
