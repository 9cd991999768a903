package dev.curvet.draws.statistics;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Sorts finite values and remembers where each came from. For one thread.
 *
 * <p>A radix sort orders them by their distance from a centre in single precision, which is
 * monotone in the value. The few that this cannot tell apart are then compared exactly.
 */
final class Sorter {
  private static final int BITS = 11;
  private static final int MASK = (1 << BITS) - 1;
  private static final int LONGEST_INSERTION = 64;

  final double[] sorted;
  final int[] origin;
  private final int[] keys;
  private final int[] spare;
  private final int[][] starts = new int[3][MASK + 1];

  Sorter(int size) {
    sorted = new double[size];
    origin = new int[size];
    keys = new int[size];
    spare = new int[size];
  }

  void sort(double[] x, double centre) {
    count(x, centre);
    int[] lowest = starts[0];
    for (int i = 0; i < keys.length; i++) {
      origin[lowest[keys[i] & MASK]++] = i;
    }
    distribute(origin, spare, 1);
    distribute(spare, origin, 2);
    for (int i = 0; i < origin.length; i++) {
      sorted[i] = x[origin[i]];
    }
    settleEqualKeys(x);
  }

  private void count(double[] x, double centre) {
    int[] low = starts[0];
    int[] middle = starts[1];
    int[] high = starts[2];
    for (int[] counts : starts) {
      Arrays.fill(counts, 0);
    }
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToRawIntBits((float) (x[i] - centre));
      int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      keys[i] = key;
      low[key & MASK]++;
      middle[(key >>> BITS) & MASK]++;
      high[key >>> (2 * BITS)]++;
    }
    for (int[] counts : starts) {
      accumulate(counts);
    }
  }

  private static void accumulate(int[] counts) {
    int before = 0;
    for (int digit = 0; digit < counts.length; digit++) {
      int here = counts[digit];
      counts[digit] = before;
      before += here;
    }
  }

  private void distribute(int[] from, int[] to, int digit) {
    int[] next = starts[digit];
    int shift = digit * BITS;
    for (int index : from) {
      to[next[(keys[index] >>> shift) & MASK]++] = index;
    }
  }

  private void settleEqualKeys(double[] x) {
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] < sorted[i - 1]) {
        int key = keys[origin[i]];
        int from = i;
        int to = i;
        while (from > 0 && keys[origin[from - 1]] == key) {
          from--;
        }
        while (to < sorted.length && keys[origin[to]] == key) {
          to++;
        }
        sortExactly(x, from, to);
      }
    }
  }

  private void sortExactly(double[] x, int from, int to) {
    if (to - from > LONGEST_INSERTION) {
      Integer[] run = Arrays.stream(origin, from, to).boxed().toArray(Integer[]::new);
      Arrays.sort(run, Comparator.comparingDouble(index -> x[index]));
      for (int i = from; i < to; i++) {
        origin[i] = run[i - from];
      }
    } else {
      for (int i = from + 1; i < to; i++) {
        int index = origin[i];
        int j = i;
        for (; j > from && x[origin[j - 1]] > x[index]; j--) {
          origin[j] = origin[j - 1];
        }
        origin[j] = index;
      }
    }
    for (int i = from; i < to; i++) {
      sorted[i] = x[origin[i]];
    }
  }
}
