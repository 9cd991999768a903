package dev.curvet.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.fallback.Graph;
import dev.curvet.fallback.JavaSymbolic;
import dev.curvet.fallback.SymbolicContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class SuiteSparseTest extends SymbolicContract {
  private final SuiteSparse library = SuiteSparse.load().orElseThrow();

  /** Under curvet.requireNative, load() throws, so these tests cannot be skipped. */
  @BeforeAll
  static void needsALibrary() {
    assumeTrue(SuiteSparse.load().isPresent(), SuiteSparse.status());
  }

  @Override
  protected int[] order(int n, int[] pointers, int[] indices, int @Nullable [] constraint) {
    return library.order(n, pointers, indices, constraint);
  }

  @Override
  protected int[] eliminationTree(int n, int[] pointers, int[] indices) {
    return library.eliminationTree(n, pointers, indices);
  }

  @Override
  protected int[] postorder(int[] parent) {
    return library.postorder(parent);
  }

  @Override
  protected int[] columnCounts(
      int n, int[] pointers, int[] indices, int[] parent, int[] postorder) {
    return library.columnCounts(n, pointers, indices, parent, postorder);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "curvet.data", matches = ".+")
  @ValueSource(
      strings = {
        "LFAT5",
        "bcsstk02_array",
        "lund_a",
        "Trefethen_500",
        "1138_bus",
        "bcsstk16",
        "tumorAntiAngiogenesis_2",
        "reorientation_1",
        "jagmesh7"
      })
  void javaAgreesOnRealMatrices(String name) throws IOException {
    assertJavaAgrees(
        Graph.read(Path.of(System.getProperty("curvet.data"), "matrices", name + ".mtx")));
  }

  @ParameterizedTest
  @CsvSource({"1000, 1", "100, 2", "16, 3"})
  void javaAgreesOnGrids(int side, int dimensions) {
    assertJavaAgrees(Graph.grid(side, dimensions));
  }

  @Test
  void javaAgreesOnRandomGraphs() {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      assertJavaAgrees(Graph.random(1000, random));
    }
  }

  /** Java's fill is at most 10% above native, and the same order gives the same tree and counts. */
  private void assertJavaAgrees(Graph graph) {
    int n = graph.n;
    int[] everyFiftiethLast = IntStream.range(0, n).map(i -> i % 50 == 0 ? 1 : 0).toArray();
    for (int[] constraint : Arrays.asList(null, everyFiftiethLast)) {
      int[] order = order(n, graph.pointers, graph.indices, constraint);
      int[] javaOrder = JavaSymbolic.order(n, graph.pointers, graph.indices, constraint);
      assertThat((double) graph.factorEntries(javaOrder) / graph.factorEntries(order))
          .isLessThanOrEqualTo(1.1);

      Graph permuted = graph.permuted(order);
      int[] parent = eliminationTree(n, permuted.pointers, permuted.indices);
      int[] postorder = postorder(parent);
      assertThat(JavaSymbolic.eliminationTree(n, permuted.pointers, permuted.indices))
          .isEqualTo(parent);
      assertThat(JavaSymbolic.postorder(parent)).isEqualTo(postorder);
      assertThat(
              JavaSymbolic.columnCounts(n, permuted.pointers, permuted.indices, parent, postorder))
          .isEqualTo(columnCounts(n, permuted.pointers, permuted.indices, parent, postorder));
    }
  }

  @Test
  void nestedDissectionBeatsMinimumDegreeOnACube() {
    assumeTrue(library.hasNestedDissection());
    Graph cube = Graph.grid(16, 3);
    assertThat(cube.factorEntries(dissect(cube)))
        .isLessThan(cube.factorEntries(order(cube.n, cube.pointers, cube.indices, null)));
  }

  @Test
  void nestedDissectionGivesTheSamePermutationOnAnyThreadAfterAnyOtherCall() {
    assumeTrue(library.hasNestedDissection());
    Random random = new Random(6);
    List<Graph> graphs = IntStream.range(0, 200).mapToObj(n -> Graph.random(n, random)).toList();
    List<int[]> orders = graphs.stream().map(this::dissect).toList();
    IntStream.range(0, graphs.size())
        .parallel()
        .forEach(
            n -> {
              assertPermutation(orders.get(n), n);
              assertThat(dissect(graphs.get(n))).isEqualTo(orders.get(n));
            });
  }

  @Test
  void nestedDissectionRefusesAnAsymmetricGraph() {
    assumeTrue(library.hasNestedDissection());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> library.nestedDissection(3, new int[] {0, 1, 2, 3}, new int[] {1, 2, 0}))
        .withMessageContaining("not symmetric");
  }

  @Test
  void aGraphThatWouldOverflowNativeIndicesIsRefusedWithItsSize() {
    assertThat(library.accepts(1_000_000, 100_000_000)).isTrue();
    assertThat(library.accepts(1, 1_000_000_000)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> order(1, new int[] {0, 1_000_000_000}, new int[0], null))
        .withMessageContaining("1000000000 entries is too large");
  }

  private int[] dissect(Graph graph) {
    return library.nestedDissection(graph.n, graph.pointers, graph.indices);
  }
}
