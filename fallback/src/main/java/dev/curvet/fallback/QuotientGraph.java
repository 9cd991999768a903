package dev.curvet.fallback;

import java.util.Arrays;

/**
 * The graph of a partly eliminated matrix, in no more space than the original.
 *
 * <p>A node is a variable until it is eliminated, and then an element: the clique that its
 * elimination made. A variable lists its elements, oldest first, and then those neighbours that no
 * element covers. An element lists its variables. Lists may hold stale entries, which readers skip.
 */
final class QuotientGraph {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** All lists. {@link #reserve} may replace the array and move them. */
  int[] pool;

  final int[] start;
  final int[] length;

  /** How many leading entries of a variable's list are elements. */
  final int[] elementCount;

  /** How many original variables a variable stands for; 0 once it has left the graph. */
  final int[] weight;

  /** The first unused place in the pool. */
  int free;

  QuotientGraph(int n, int[] pointers, int[] indices) {
    free = pointers[n];
    pool = new int[capacityFor(free, n)];
    System.arraycopy(indices, 0, pool, 0, free);
    start = Arrays.copyOf(pointers, n);
    length = new int[n];
    for (int i = 0; i < n; i++) {
      length[i] = pointers[i + 1] - pointers[i];
    }
    elementCount = new int[n];
    weight = new int[n];
    Arrays.fill(weight, 1);
  }

  /** Gives up a node's list. */
  void release(int node) {
    length[node] = 0;
  }

  /** Makes room at {@link #free} for a list of up to n entries. */
  void reserve(int entries) {
    if (entries <= pool.length - free) {
      return;
    }
    // The live lists never outgrow the original graph, so a pool of the same size will do.
    int[] packed = new int[pool.length];
    free = 0;
    for (int node = 0; node < start.length; node++) {
      if (length[node] > 0) {
        System.arraycopy(pool, start[node], packed, free, length[node]);
        start[node] = free;
        free += length[node];
      }
    }
    pool = packed;
  }

  private static int capacityFor(int entries, int n) {
    long needed = (long) entries + n;
    if (needed > LONGEST_ARRAY) {
      throw Arguments.bad("a graph of %d variables and %d entries is too large", n, entries);
    }
    return (int) Math.min(LONGEST_ARRAY, needed + entries / 2 + n);
  }
}
