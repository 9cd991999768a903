package dev.curvet.fallback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the Java and the native analysis both promise. */
public abstract class SymbolicContract {
  private static final int[] PATH_POINTERS = {0, 1, 3, 4};
  private static final int[] PATH_INDICES = {1, 0, 2, 1};

  protected abstract int[] order(int n, int[] pointers, int[] indices, int @Nullable [] constraint);

  protected abstract int[] eliminationTree(int n, int[] pointers, int[] indices);

  protected abstract int[] postorder(int[] parent);

  protected abstract int[] columnCounts(
      int n, int[] pointers, int[] indices, int[] parent, int[] postorder);

  protected static void assertPermutation(int[] order, int n) {
    assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(IntStream.range(0, n).toArray());
  }

  @Test
  void treeAndCountsMatchPlainElimination() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Graph graph = Graph.random(trial % 60, random);
      List<BitSet> columns = graph.eliminate();
      int[] parent = eliminationTree(graph.n, graph.pointers, graph.indices);
      int[] counts =
          columnCounts(graph.n, graph.pointers, graph.indices, parent, postorder(parent));
      assertThat(parent).isEqualTo(columns.stream().mapToInt(c -> c.nextSetBit(0)).toArray());
      assertThat(counts).isEqualTo(columns.stream().mapToInt(c -> c.cardinality() + 1).toArray());
    }
  }

  @Test
  void postorderKeepsSubtreesTogetherWithLowerSiblingsFirst() {
    assertThat(postorder(new int[] {4, 3, 5, 5, -1, -1})).containsExactly(0, 4, 2, 1, 3, 5);
  }

  @Test
  void orderIsAPermutationThatObeysConstraintsAndLeavesItsInputAlone() {
    Random random = new Random(2);
    for (int trial = 0; trial < 600; trial++) {
      Graph graph = Graph.random(trial % 200, random);
      int[] indices = graph.indices.clone();
      int[] bounds = {1, 2, 5, graph.n + 1, Integer.MAX_VALUE};
      int[] constraint = random.ints(graph.n, 0, bounds[random.nextInt(5)]).toArray();
      assertPermutation(order(graph.n, graph.pointers, indices, null), graph.n);
      int[] order = order(graph.n, graph.pointers, indices, constraint);
      assertPermutation(order, graph.n);
      assertThat(Arrays.stream(order).map(i -> constraint[i]).toArray()).isSorted();
      assertThat(indices).isEqualTo(graph.indices);
    }
  }

  @Test
  void treesAndArrowsAreOrderedWithNoFill() {
    for (Graph graph :
        List.of(Graph.randomTree(2000, new Random(3)), Graph.arrow(12, 2), Graph.arrow(3000, 5))) {
      int[] order = order(graph.n, graph.pointers, graph.indices, null);
      assertThat(graph.factorEntries(order)).isEqualTo(graph.n + graph.indices.length / 2);
    }
  }

  @Test
  void spareRoomAfterTheArraysIsIgnored() {
    int[] pointers = {0, 1, 3, 4, -7};
    int[] indices = {1, 0, 2, 1, 99};
    assertThat(eliminationTree(3, pointers, indices)).containsExactly(1, 2, -1);
    assertPermutation(order(3, pointers, indices, null), 3);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 0, 0, -1 variables",
    "3, 0 1 3, 1 0 2 1, one pointer more",
    "3, 1 1 3 4, 1 0 2 1, from 0",
    "3, 0 1 0 4, 1 0 2 1, column 1 ends at 0",
    "3, 0 1 3 5, 1 0 2 1, column 2 ends at 5",
    "3, 0 1 3 4, 1 0 3 1, row 3 of column 1",
    "3, 0 1 3 4, 1 0 -1 1, row -1 of column 1",
    "3, 0 1 3 4, 1 0 1 1, row 1 of column 1",
    "3, 0 1 3 4, 1 0 0 1, row 0 of column 1",
    "3, 0 1 3 4, 1 0 2 0, not symmetric",
    "3, 0 1 2 3, 1 2 0, not symmetric",
    "2, 0 1 1, 1, not symmetric",
    "2, 0 0 1, 0, not symmetric"
  })
  void aMalformedGraphIsRefusedWithItsPlace(int n, String starts, String rows, String message) {
    int[] pointers = numbers(starts);
    int[] indices = numbers(rows);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> order(n, pointers, indices, null))
        .withMessageContaining(message);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> eliminationTree(n, pointers, indices))
        .withMessageContaining(message);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> columnCounts(n, pointers, indices, numbers("1 2 -1"), numbers("0 1 2")))
        .withMessageContaining(message);
  }

  @Test
  void anyOneChangedIndexIsRefused() {
    Random random = new Random(4);
    Graph graph = Graph.grid(5, 2);
    for (int trial = 0; trial < 1000; trial++) {
      int[] indices = graph.indices.clone();
      indices[random.nextInt(indices.length)] += random.nextInt(1, 25) * (trial % 2 * 2 - 1);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> order(graph.n, graph.pointers, indices, null));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1 2, 0 1 2, 2 nodes for 3",
    "1 0 -1, 0 1 2, parent of 1 is 0",
    "0 2 -1, 0 1 2, parent of 0 is 0",
    "1 3 -1, 0 1 2, parent of 1 is 3",
    "1 2 -2, 0 1 2, parent of 2 is -2",
    "1 2 -1, 0 1, 2 nodes for 3",
    "1 2 -1, 0 1 3, entry 2",
    "-1 -1 -1, 0 1 1, repeated",
    "1 2 -1, 1 0 2, apart from",
    "2 -1 -1, 0 1 2, apart from"
  })
  void aMalformedTreeOrPostorderIsRefused(String parent, String postorder, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> columnCounts(3, PATH_POINTERS, PATH_INDICES, numbers(parent), numbers(postorder)))
        .withMessageContaining(message);
  }

  @Test
  void aCycleHasNoPostorder() {
    assertThatIllegalArgumentException().isThrownBy(() -> postorder(new int[] {1, 0}));
  }

  @ParameterizedTest
  @CsvSource({"0 0, 2 constraints for 3", "0 -4 0, variable 1 is negative"})
  void malformedConstraintsAreRefused(String constraint, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> order(3, PATH_POINTERS, PATH_INDICES, numbers(constraint)))
        .withMessageContaining(message);
  }

  private static int[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }
}
