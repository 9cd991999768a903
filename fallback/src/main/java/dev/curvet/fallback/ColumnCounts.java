package dev.curvet.fallback;

import java.util.Arrays;

/**
 * The column counts of L in nearly linear time, after Gilbert, Ng and Peyton (1994).
 *
 * <p>Row i of L is a subtree of the elimination tree with root i, and a column's count is the
 * number of these that hold it. Each puts +1 on its leaves, -1 where the paths from two successive
 * leaves meet, and -1 above its root. The sum over j and its descendants is then j's count.
 */
final class ColumnCounts {
  private ColumnCounts() {}

  static int[] of(int[] pointers, int[] indices, int[] parent, int[] postorder) {
    int n = parent.length;
    int[] size = EliminationTree.subtreeSizes(parent);
    int[] counts = new int[n];
    int[] placeOfLastEntry = new int[n];
    Arrays.fill(placeOfLastEntry, -1);
    int[] link = new int[n];
    Arrays.fill(link, -1);
    for (int place = 0; place < n; place++) {
      int j = postorder[place];
      int firstDescendant = place - size[j] + 1;
      int leaves = size[j] == 1 ? 1 : 0; // Row j of a childless column is just its diagonal.
      for (int p = pointers[j]; p < pointers[j + 1]; p++) {
        int row = indices[p];
        if (row > j) {
          int last = placeOfLastEntry[row];
          placeOfLastEntry[row] = place;
          if (last < firstDescendant) {
            leaves++;
            if (last != -1) {
              counts[firstUnfinishedAncestor(link, postorder[last])]--;
            }
          }
        }
      }
      // The children have added their sums already.
      counts[j] += leaves;
      if (parent[j] != -1) {
        counts[parent[j]] += counts[j] - 1;
        link[j] = parent[j];
      }
    }
    return counts;
  }

  /** In a postorder, this is where a finished node's path meets the current column's. */
  private static int firstUnfinishedAncestor(int[] link, int node) {
    while (link[node] != -1) {
      int above = link[node];
      if (link[above] == -1) {
        return above;
      }
      link[node] = link[above];
      node = link[above];
    }
    return node;
  }
}
