package dev.curvet.sparse.symbolic;

import java.util.Arrays;

/** What eliminating the variables in one order does: its tree and the size of each column of L. */
public final class Elimination {
  public final int size;
  public final int[] order;

  /** The graph in pivot order, with sorted columns. */
  public final Adjacency graph;

  /** The elimination tree, with −1 at a root. */
  public final int[] parent;

  /** The entries in each column of L, with the diagonal. */
  public final int[] counts;

  private Elimination(int[] order, Adjacency graph, int[] parent, int[] counts) {
    this.size = order.length;
    this.order = order;
    this.graph = graph;
    this.parent = parent;
    this.counts = counts;
  }

  public static Elimination of(Adjacency original, int[] order, Symbolic symbolic) {
    Adjacency graph = Permutations.isIdentity(order) ? original : original.permuted(order);
    int[] parent = symbolic.eliminationTree(graph);
    return new Elimination(order, graph, parent, symbolic.columnCounts(graph, parent));
  }

  /**
   * Returns the equivalent elimination in which each subtree is contiguous, so that supernodes can
   * form. No pivot crosses {@code trusted}, and none from {@code movable} on is moved.
   */
  public Elimination postordered(int trusted, int movable) {
    int[] position = postorder(trusted, movable);
    int[] moved = Permutations.inverse(position);
    int[] newOrder = new int[size];
    int[] newParent = new int[size];
    int[] newCounts = new int[size];
    for (int k = 0; k < size; k++) {
      int j = moved[k];
      newOrder[k] = order[j];
      newParent[k] = parent[j] < 0 ? -1 : position[parent[j]];
      newCounts[k] = counts[j];
    }
    return new Elimination(newOrder, graph.permuted(moved), newParent, newCounts);
  }

  /**
   * Returns each pivot's new position. Siblings go by rising count: only the last can join its
   * parent's supernode, and the longest adds the fewest zeros.
   */
  private int[] postorder(int trusted, int movable) {
    // Nodes size and size + 1 are roots over the trusted pivots and over the other movable ones.
    int[] above = new int[movable];
    int[] descendants = new int[size + 2];
    for (int j = 0; j < movable; j++) {
      boolean linked = parent[j] >= 0 && parent[j] < (j < trusted ? trusted : movable);
      above[j] = linked ? parent[j] : j < trusted ? size : size + 1;
      descendants[above[j]] += descendants[j] + 1;
    }
    int[] start = new int[size + 2];
    int[] taken = new int[size + 2];
    for (int j : byRisingCount()) {
      if (j < movable) {
        start[j] = taken[above[j]];
        taken[above[j]] += descendants[j] + 1;
      }
    }
    start[size + 1] = trusted;
    int[] position = Permutations.identity(size);
    for (int j = movable - 1; j >= 0; j--) {
      start[j] += start[above[j]];
      position[j] = start[j] + descendants[j];
    }
    return position;
  }

  private int[] byRisingCount() {
    int[] next = new int[size + 2];
    for (int count : counts) {
      next[count + 1]++;
    }
    for (int count = 0; count <= size; count++) {
      next[count + 1] += next[count];
    }
    int[] ranked = new int[size];
    for (int j = 0; j < size; j++) {
      ranked[next[counts[j]]++] = j;
    }
    return ranked;
  }

  public long factorEntries() {
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    return total;
  }

  /** Returns the sum of the squared column counts, the usual measure of a factorization's work. */
  public double flops() {
    double total = 0;
    for (int count : counts) {
      total += (double) count * count;
    }
    return total;
  }

  /**
   * Lists the columns in which a row of L has entries left of the diagonal: the union of the tree's
   * paths from the row's entries in A. {@code marks} must not yet hold {@code row + 1}.
   *
   * @return how many were written to {@code columns}
   */
  public int rowOfFactor(int row, int[] marks, int[] columns) {
    int found = 0;
    for (int p = graph.pointers[row], end = graph.pointers[row + 1]; p < end; p++) {
      for (int j = graph.indices[p]; j < row && marks[j] != row + 1; j = parent[j]) {
        marks[j] = row + 1;
        columns[found++] = j;
      }
    }
    return found;
  }

  /**
   * Returns the sorted rows below the diagonal of a leading block of L, given where columns start.
   */
  public int[] rowsOfFactor(int[] starts) {
    int block = starts.length - 1;
    int[] rows = new int[starts[block]];
    int[] next = Arrays.copyOf(starts, block);
    int[] marks = new int[block];
    int[] columns = new int[block];
    for (int i = 0; i < block; i++) {
      for (int c = rowOfFactor(i, marks, columns) - 1; c >= 0; c--) {
        rows[next[columns[c]]++] = i;
      }
    }
    return rows;
  }

  /**
   * Returns where each of the first columns starts when only entries below the diagonal are kept.
   */
  public static int[] columnStarts(int[] counts, int block) {
    int[] starts = new int[block + 1];
    for (int j = 0; j < block; j++) {
      starts[j + 1] = starts[j] + counts[j] - 1;
    }
    return starts;
  }
}
