package dev.curvet.fallback;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

final class JavaSymbolicTest extends SymbolicContract {
  @Override
  protected int[] order(int n, int[] pointers, int[] indices, int @Nullable [] constraint) {
    return JavaSymbolic.order(n, pointers, indices, constraint);
  }

  @Override
  protected int[] eliminationTree(int n, int[] pointers, int[] indices) {
    return JavaSymbolic.eliminationTree(n, pointers, indices);
  }

  @Override
  protected int[] postorder(int[] parent) {
    return JavaSymbolic.postorder(parent);
  }

  @Override
  protected int[] columnCounts(
      int n, int[] pointers, int[] indices, int[] parent, int[] postorder) {
    return JavaSymbolic.columnCounts(n, pointers, indices, parent, postorder);
  }

  @Test
  void packingThePoolKeepsLiveListsAndFreesTheRest() {
    Graph path = Graph.arrow(4, 0);
    QuotientGraph graph = new QuotientGraph(path.n, path.pointers, path.indices);
    graph.release(1);
    graph.free = graph.pool.length;
    graph.reserve(4);
    assertThat(graph.free).isEqualTo(4);
    assertThat(graph.pool).startsWith(1, 1, 3, 2);
    assertThat(graph.start[3]).isEqualTo(3);
  }
}
