package dev.curvet.sparse;

import dev.curvet.sparse.kernels.Heap;

/** The distinct positions in the lower triangle that a pattern lists, by column and then by row. */
final class Positions {
  /** The distinct positions. */
  final Pattern distinct;

  /** For each entry of the original pattern, its index among the distinct positions. */
  final int[] indexOf;

  Positions(Pattern pattern) {
    int count = pattern.entryCount();
    Heap.require("the matrix", count, 48L * count + 8L * pattern.size());
    int[] sorted = new int[count];
    for (int e = 0; e < count; e++) {
      sorted[e] = e;
    }
    sorted = sortedBy(pattern.columns, sortedBy(pattern.rows, sorted, pattern), pattern);
    indexOf = new int[count];
    int found = 0;
    for (int k = 0; k < count; k++) {
      int e = sorted[k];
      boolean repeat =
          k > 0
              && pattern.row(e) == pattern.row(sorted[k - 1])
              && pattern.column(e) == pattern.column(sorted[k - 1]);
      indexOf[e] = repeat ? found - 1 : found++;
    }
    int[] rows = new int[found];
    int[] columns = new int[found];
    for (int e = 0; e < count; e++) {
      rows[indexOf[e]] = pattern.row(e);
      columns[indexOf[e]] = pattern.column(e);
    }
    distinct = Pattern.of(pattern.size(), rows, columns);
  }

  /** A stable counting sort. */
  private static int[] sortedBy(int[] keys, int[] entries, Pattern pattern) {
    int[] next = new int[pattern.size() + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key < pattern.size(); key++) {
      next[key + 1] += next[key];
    }
    int[] sorted = new int[entries.length];
    for (int e : entries) {
      sorted[next[keys[e]]++] = e;
    }
    return sorted;
  }

  /** Returns the value at each distinct position: the sum of its entries, or just one of them. */
  double[] merge(double[] values, boolean sum) {
    double[] merged = new double[distinct.entryCount()];
    for (int e = 0; e < indexOf.length; e++) {
      merged[indexOf[e]] = sum ? merged[indexOf[e]] + values[e] : values[e];
    }
    return merged;
  }
}
