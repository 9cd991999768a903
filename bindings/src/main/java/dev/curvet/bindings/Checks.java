package dev.curvet.bindings;

import java.util.Arrays;

/** Everything that native code assumes about its input. Each check is exact and takes O(input). */
final class Checks {
  private Checks() {}

  /** AMD forms A + Aᵀ in twice the entries, adds elbow room, and needs some 10 ints a variable. */
  static boolean fits(int n, int entries) {
    return 5L * entries / 2 + 10L * (n + 1L) < Integer.MAX_VALUE;
  }

  static void graph(int n, int[] pointers, int[] indices) {
    if (n < 0 || pointers.length <= n || pointers[0] != 0) {
      throw refuse("a graph of " + n + " variables needs one pointer more than that, from 0");
    }
    size(n, pointers[n]);
    for (int j = 0; j < n; j++) {
      if (pointers[j + 1] < pointers[j] || pointers[j + 1] > indices.length) {
        throw refuse(
            "column "
                + j
                + " ends at "
                + pointers[j + 1]
                + ", before its start or past the indices");
      }
    }
    symmetry(n, pointers, indices);
  }

  /**
   * Each column posts its entries below the diagonal to their rows' columns, where they must be
   * just the entries above the diagonal.
   */
  private static void symmetry(int n, int[] pointers, int[] indices) {
    int[] posted = new int[pointers[n]];
    int[] postedEnd = Arrays.copyOf(pointers, n);
    int[] stamp = new int[n];
    for (int j = 0; j < n; j++) {
      int present = j + 1;
      int above = 0;
      for (int p = pointers[j]; p < pointers[j + 1]; p++) {
        int i = indices[p];
        if (i < 0 || i >= n || i == j || stamp[i] == present) {
          throw refuse(entry(i, j) + " is out of range, on the diagonal or repeated");
        }
        stamp[i] = present;
        if (i < j) {
          above++;
        } else if (postedEnd[i] < pointers[i + 1]) {
          posted[postedEnd[i]++] = j;
        } else {
          throw refuse("the graph is not symmetric: row " + i + " is longer than its column");
        }
      }
      for (int p = pointers[j]; p < postedEnd[j]; p++) {
        if (stamp[posted[p]] != present) {
          throw refuse(
              "the graph is not symmetric: " + entry(j, posted[p]) + " has no mirror image");
        }
      }
      if (above != postedEnd[j] - pointers[j]) {
        throw refuse("the graph is not symmetric: column " + j + " has entries that its row lacks");
      }
    }
  }

  /** Renumbers the constraints from 0 with no gaps, since CAMD wants them below n. */
  static int[] constraintSets(int n, int[] constraint) {
    if (constraint.length != n) {
      throw refuse("there are " + constraint.length + " constraints for " + n + " variables");
    }
    int highest = 0;
    for (int i = 0; i < n; i++) {
      if (constraint[i] < 0) {
        throw refuse("the constraint of variable " + i + " is negative: " + constraint[i]);
      }
      highest = Math.max(highest, constraint[i]);
    }
    if (highest < n) {
      return constraint;
    }
    int[] distinct = Arrays.stream(constraint).sorted().distinct().toArray();
    return Arrays.stream(constraint).map(set -> Arrays.binarySearch(distinct, set)).toArray();
  }

  static void tree(int n, int[] parent) {
    if (parent.length != n) {
      throw refuse("the tree has " + parent.length + " nodes for " + n + " variables");
    }
    size(n, 0);
    for (int j = 0; j < n; j++) {
      if (parent[j] >= n || (parent[j] <= j && parent[j] != -1)) {
        throw refuse("the parent of " + j + " is " + parent[j] + ", neither -1 nor a later node");
      }
    }
  }

  /** In a postorder, each node finds all of its children on top of the stack of finished trees. */
  static void postorder(int[] parent, int[] postorder) {
    int n = parent.length;
    if (postorder.length != n) {
      throw refuse("the postorder has " + postorder.length + " nodes for " + n + " variables");
    }
    int[] children = new int[n];
    for (int above : parent) {
      if (above != -1) {
        children[above]++;
      }
    }
    int[] stack = new int[n];
    int height = 0;
    for (int k = 0; k < n; k++) {
      int j = postorder[k];
      if (j < 0 || j >= n || children[j] < 0) {
        throw refuse("entry " + k + " of the postorder is " + j + ": out of range or repeated");
      }
      while (children[j]-- > 0) {
        if (height == 0 || parent[stack[--height]] != j) {
          throw refuse("entry " + k + " of the postorder, " + j + ", is apart from its subtree");
        }
      }
      stack[height++] = j;
    }
  }

  private static void size(int n, int entries) {
    if (!fits(n, entries)) {
      throw refuse(
          "a graph of "
              + n
              + " variables and "
              + entries
              + " entries is too large for SuiteSparse;"
              + " use the Java back end");
    }
  }

  private static String entry(int row, int column) {
    return "row " + row + " of column " + column;
  }

  private static IllegalArgumentException refuse(String message) {
    return new IllegalArgumentException(message);
  }
}
