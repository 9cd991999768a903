package dev.curvet.fallback;

import org.jspecify.annotations.Nullable;

/**
 * Orderings, elimination trees and column counts, with no native code.
 *
 * <p>A graph is the full symmetric adjacency of a matrix in compressed columns: the neighbours of
 * {@code j} are {@code indices[pointers[j]]} to {@code indices[pointers[j + 1] - 1]}, in any order,
 * with no diagonal and no repeats. Other input gets an {@link IllegalArgumentException}. No method
 * changes its arguments, and all may be called from several threads.
 */
public final class JavaSymbolic {
  private JavaSymbolic() {}

  /**
   * Returns an approximate minimum degree ordering, whose entry k is the variable eliminated k-th.
   * It is not postordered.
   *
   * @param constraint null, or a non-negative number for each variable: lower numbers come first
   */
  public static int[] order(int n, int[] pointers, int[] indices, int @Nullable [] constraint) {
    Arguments.requireGraph(n, pointers, indices);
    Stages stages = Stages.of(n, constraint);
    return new MinimumDegree(n, pointers, indices, stages).order();
  }

  /** Returns each column's parent in the elimination tree, or -1 for a root. */
  public static int[] eliminationTree(int n, int[] pointers, int[] indices) {
    Arguments.requireGraph(n, pointers, indices);
    return EliminationTree.of(n, pointers, indices);
  }

  /** Returns the nodes of an elimination tree in postorder, lower-numbered siblings first. */
  public static int[] postorder(int[] parent) {
    Arguments.requireTree(parent.length, parent);
    return EliminationTree.postorder(parent);
  }

  /**
   * Returns the number of entries in each column of the Cholesky factor, with the diagonal.
   *
   * @param parent the graph's {@link #eliminationTree}
   * @param postorder a {@link #postorder} of that tree
   */
  public static int[] columnCounts(
      int n, int[] pointers, int[] indices, int[] parent, int[] postorder) {
    Arguments.requireGraph(n, pointers, indices);
    Arguments.requireTree(n, parent);
    Arguments.requirePostorder(parent, postorder);
    return ColumnCounts.of(pointers, indices, parent, postorder);
  }
}
