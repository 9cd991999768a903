package dev.curvet.fallback;

import java.util.Locale;

/** Refuses input on which the algorithms would give a wrong answer in silence. */
final class Arguments {
  private Arguments() {}

  static void requireGraph(int n, int[] pointers, int[] indices) {
    if (n < 0 || pointers.length <= n || pointers[0] != 0) {
      throw bad("a graph of %d variables needs one pointer more than that, from 0", n);
    }
    int[] lastSeenAfter = new int[n];
    long imbalance = 0;
    for (int j = 0; j < n; j++) {
      int end = pointers[j + 1];
      if (end < pointers[j] || end > indices.length) {
        throw bad("column %d ends at %d, before its start or past the indices", j, end);
      }
      long ofColumn = 0;
      for (int p = pointers[j]; p < end; p++) {
        int i = indices[p];
        if (i < 0 || i >= n || i == j || lastSeenAfter[i] > j) {
          throw bad("row %d of column %d is out of range, on the diagonal or repeated", i, j);
        }
        lastSeenAfter[i] = j + 1;
        ofColumn += scramble((long) (i + 1) * (j + 1) + ((long) (i + j) << 32)) * (i - j);
      }
      imbalance += ofColumn;
    }
    // Entries (i, j) and (j, i) cancel. Unlike a transpose, this test needs no memory.
    if (imbalance != 0) {
      throw firstUnpairedEntry(n, pointers, indices);
    }
  }

  private static long scramble(long key) {
    long product = key * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  private static IllegalArgumentException firstUnpairedEntry(int n, int[] pointers, int[] indices) {
    for (int j = 0; j < n; j++) {
      for (int p = pointers[j]; p < pointers[j + 1]; p++) {
        int i = indices[p];
        int mirror = pointers[i];
        while (mirror < pointers[i + 1] && indices[mirror] != j) {
          mirror++;
        }
        if (mirror == pointers[i + 1]) {
          return bad("the graph is not symmetric: row %d of column %d has no mirror image", i, j);
        }
      }
    }
    throw new AssertionError("a symmetric graph has no imbalance");
  }

  static void requireTree(int n, int[] parent) {
    if (parent.length != n) {
      throw bad("the tree has %d nodes for %d variables", parent.length, n);
    }
    for (int j = 0; j < n; j++) {
      if (parent[j] != -1 && (parent[j] <= j || parent[j] >= n)) {
        throw bad("the parent of %d is %d, neither -1 nor a later node", j, parent[j]);
      }
    }
  }

  static void requirePostorder(int[] parent, int[] postorder) {
    int n = parent.length;
    if (postorder.length != n) {
      throw bad("the postorder has %d nodes for %d variables", postorder.length, n);
    }
    // Read backwards, a postorder only ever steps to a child of a node on the current root path.
    boolean[] seen = new boolean[n];
    int tip = -1;
    for (int k = n - 1; k >= 0; k--) {
      int j = postorder[k];
      if (j < 0 || j >= n || seen[j]) {
        throw bad("entry %d of the postorder is %d: out of range or repeated", k, j);
      }
      while (tip != parent[j]) {
        if (tip == -1) {
          throw bad("entry %d of the postorder, %d, is apart from its parent's subtree", k, j);
        }
        tip = parent[tip];
      }
      seen[j] = true;
      tip = j;
    }
  }

  static IllegalArgumentException bad(String format, long first) {
    return bad(format, first, 0);
  }

  static IllegalArgumentException bad(String format, long first, long second) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, first, second));
  }
}
