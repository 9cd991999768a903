package dev.curvet.areas;

import dev.curvet.fallback.JavaSymbolic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the spanning forest whose subtree sums are coordinates, so that the factor stays sparse.
 *
 * <p>The coordinates are the forest's edges, and an area stands for every edge that touches it. So
 * an area that lies in many long columns of the graph's own factor should be a leaf: the forest is
 * the minimum one under that load. On maps this takes about 30% fewer operations than the
 * elimination tree or a path through its postorder.
 */
public final class SumTree {
  /** The edges at one area form a clique, so a hub must not collect them. */
  private static final int MAX_DEGREE = 3;

  private final AreaGraph graph;
  private final int[] set;
  private final List<List<Integer>> forest = new ArrayList<>();

  private SumTree(AreaGraph graph) {
    this.graph = graph;
    set = IntStream.range(0, graph.size()).toArray();
    Arrays.stream(set).forEach(_ -> forest.add(new ArrayList<>(2)));
  }

  /** Returns each area's parent, or -1 for the root of its component. */
  public static int[] parents(AreaGraph graph) {
    int[] order = JavaSymbolic.order(graph.size(), graph.pointers, graph.indices, null);
    AreaGraph ordered = graph.permuted(order);
    int[] parentInOrder = new SumTree(ordered).grow();
    int[] parent = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      parent[order[k]] = parentInOrder[k] < 0 ? -1 : order[parentInOrder[k]];
    }
    return parent;
  }

  private int[] grow() {
    int[] tree = JavaSymbolic.eliminationTree(set.length, graph.pointers, graph.indices);
    int[] postorder = JavaSymbolic.postorder(tree);
    long[] load = loads(tree, postorder);
    List<int[]> edges = new ArrayList<>();
    graph.forEachEdge((i, j) -> edges.add(new int[] {i, j}));
    edges.sort(Comparator.comparingLong(edge -> load[edge[0]] + load[edge[1]]));
    for (int[] edge : edges) {
      if (Math.max(forest.get(edge[0]).size(), forest.get(edge[1]).size()) < MAX_DEGREE) {
        join(edge[0], edge[1]);
      }
    }
    // What the limit left apart is chained. The postorder keeps each component together.
    for (int k = 1; k < postorder.length; k++) {
      if (tree[postorder[k - 1]] >= 0) {
        join(postorder[k - 1], postorder[k]);
      }
    }
    return rooted();
  }

  /**
   * Returns, for each row of the factor, the total length of the columns that it has entries in.
   */
  private long[] loads(int[] tree, int[] postorder) {
    int n = set.length;
    int[] counts = JavaSymbolic.columnCounts(n, graph.pointers, graph.indices, tree, postorder);
    long[] load = new long[n];
    int[] lastRow = new int[n];
    for (int row = 0; row < n; row++) {
      lastRow[row] = row;
      load[row] = counts[row];
      for (int p = graph.pointers[row]; p < graph.pointers[row + 1]; p++) {
        for (int k = graph.indices[p]; k < row && lastRow[k] != row; k = tree[k]) {
          lastRow[k] = row;
          load[row] += counts[k];
        }
      }
    }
    return load;
  }

  private void join(int i, int j) {
    int a = AreaGraph.representative(set, i);
    int b = AreaGraph.representative(set, j);
    if (a != b) {
      set[a] = b;
      forest.get(i).add(j);
      forest.get(j).add(i);
    }
  }

  /** Roots each tree at the area eliminated first, where one more coordinate costs least. */
  private int[] rooted() {
    int unseen = -2;
    int[] parent = new int[set.length];
    Arrays.fill(parent, unseen);
    int[] queue = new int[set.length];
    int end = 0;
    for (int root = 0, next = 0; root < set.length; root++) {
      if (parent[root] == unseen) {
        parent[root] = -1;
        queue[end++] = root;
      }
      for (; next < end; next++) {
        for (int child : forest.get(queue[next])) {
          if (parent[child] == unseen) {
            parent[child] = queue[next];
            queue[end++] = child;
          }
        }
      }
    }
    return parent;
  }
}
