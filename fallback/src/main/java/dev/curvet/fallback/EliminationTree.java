package dev.curvet.fallback;

import java.util.Arrays;

/** The tree in which a column's parent is the first row below the diagonal in that column of L. */
final class EliminationTree {
  private EliminationTree() {}

  /** Liu's algorithm: column j adopts the root of each earlier neighbour's subtree. */
  static int[] of(int n, int[] pointers, int[] indices) {
    int[] parent = new int[n];
    Arrays.fill(parent, -1);
    int[] towardsRoot = new int[n];
    for (int j = 0; j < n; j++) {
      towardsRoot[j] = j;
      for (int p = pointers[j]; p < pointers[j + 1]; p++) {
        int node = indices[p];
        while (node < j) {
          int above = towardsRoot[node];
          towardsRoot[node] = j;
          if (above == node) {
            parent[node] = j;
            break;
          }
          node = above;
        }
      }
    }
    return parent;
  }

  /** Parents follow their children, so subtree sizes place every node with no search. */
  static int[] postorder(int[] parent) {
    int n = parent.length;
    int[] size = subtreeSizes(parent);
    int[] postorder = new int[n];
    // A node takes the last free place of its parent's range; the roots share the range of slot 0.
    int[] freeEnd = new int[n + 1];
    freeEnd[0] = n;
    for (int j = n - 1; j >= 0; j--) {
      int place = freeEnd[parent[j] + 1] - 1;
      freeEnd[parent[j] + 1] -= size[j];
      freeEnd[j + 1] = place;
      postorder[place] = j;
    }
    return postorder;
  }

  static int[] subtreeSizes(int[] parent) {
    int[] size = new int[parent.length];
    for (int j = 0; j < parent.length; j++) {
      size[j]++;
      if (parent[j] != -1) {
        size[parent[j]] += size[j];
      }
    }
    return size;
  }
}
