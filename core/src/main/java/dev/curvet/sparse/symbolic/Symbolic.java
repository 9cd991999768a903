package dev.curvet.sparse.symbolic;

import dev.curvet.bindings.SuiteSparse;
import dev.curvet.fallback.JavaSymbolic;
import dev.curvet.sparse.Backend;
import org.jspecify.annotations.Nullable;

/** The graph algorithms of one back end. */
public final class Symbolic {
  private final @Nullable SuiteSparse library;

  public Symbolic(Backend backend) {
    library = backend == Backend.JAVA ? null : SuiteSparse.load().orElse(null);
    if (backend == Backend.NATIVE && library == null) {
      throw new IllegalArgumentException(
          "the native back end is not available: " + SuiteSparse.status());
    }
  }

  public Backend backend() {
    return library == null ? Backend.JAVA : Backend.NATIVE;
  }

  public int[] minimumDegree(Adjacency graph, int @Nullable [] constraint) {
    return library == null
        ? JavaSymbolic.order(graph.size, graph.pointers, graph.indices, constraint)
        : library.order(graph.size, graph.pointers, graph.indices, constraint);
  }

  public boolean hasNestedDissection() {
    return library != null && library.hasNestedDissection();
  }

  public int[] nestedDissection(Adjacency graph) {
    if (library == null || !library.hasNestedDissection()) {
      throw new IllegalArgumentException(
          "nested dissection needs the native back end with CHOLMOD; use the AMD ordering");
    }
    return library.nestedDissection(graph.size, graph.pointers, graph.indices);
  }

  int[] eliminationTree(Adjacency graph) {
    return library == null
        ? JavaSymbolic.eliminationTree(graph.size, graph.pointers, graph.indices)
        : library.eliminationTree(graph.size, graph.pointers, graph.indices);
  }

  private int[] postorder(int[] parent) {
    return library == null ? JavaSymbolic.postorder(parent) : library.postorder(parent);
  }

  int[] columnCounts(Adjacency graph, int[] parent) {
    int[] postorder = postorder(parent);
    return library == null
        ? JavaSymbolic.columnCounts(graph.size, graph.pointers, graph.indices, parent, postorder)
        : library.columnCounts(graph.size, graph.pointers, graph.indices, parent, postorder);
  }
}
