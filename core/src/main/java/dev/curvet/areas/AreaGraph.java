package dev.curvet.areas;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An immutable undirected graph. */
public final class AreaGraph {
  /** Takes an edge, with {@code i < j}. */
  public interface EdgeVisitor {
    void visit(int i, int j);
  }

  /** The symmetric adjacency in compressed columns, sorted. */
  final int[] pointers;

  final int[] indices;

  private AreaGraph(int size, LongStream edges) {
    long[] both =
        edges.flatMap(e -> LongStream.of(e, Long.rotateLeft(e, 32))).sorted().distinct().toArray();
    pointers = new int[size + 1];
    indices = new int[both.length];
    for (int p = 0; p < both.length; p++) {
      pointers[(int) (both[p] >>> 32) + 1]++;
      indices[p] = (int) both[p];
    }
    for (int i = 0; i < size; i++) {
      pointers[i + 1] += pointers[i];
    }
  }

  /** Returns the graph with these edges, which must be in range and not loops. */
  public static AreaGraph of(int size, int[] first, int[] second) {
    return new AreaGraph(
        size, IntStream.range(0, first.length).mapToLong(e -> pair(first[e], second[e])));
  }

  public int size() {
    return pointers.length - 1;
  }

  public int degree(int area) {
    return pointers[area + 1] - pointers[area];
  }

  public void forEachEdge(EdgeVisitor visitor) {
    for (int j = 0; j < size(); j++) {
      for (int p = pointers[j]; p < pointers[j + 1] && indices[p] < j; p++) {
        visitor.visit(indices[p], j);
      }
    }
  }

  /** Returns each area's component; they are numbered in the order of their first areas. */
  public int[] components() {
    int[] set = IntStream.range(0, size()).toArray();
    forEachEdge(
        (i, j) -> {
          int a = representative(set, i);
          int b = representative(set, j);
          set[Math.max(a, b)] = Math.min(a, b);
        });
    int[] component = new int[size()];
    for (int i = 0, count = 0; i < size(); i++) {
      component[i] = set[i] == i ? count++ : component[set[i]];
    }
    return component;
  }

  /** Returns the graph whose area k is this one's {@code order[k]}. */
  AreaGraph permuted(int[] order) {
    int[] place = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> place[order[k]] = k);
    LongStream.Builder edges = LongStream.builder();
    forEachEdge((i, j) -> edges.add(pair(place[i], place[j])));
    return new AreaGraph(size(), edges.build());
  }

  /** The find of union-find, which halves the path. */
  static int representative(int[] set, int member) {
    int i = member;
    while (set[i] != i) {
      set[i] = set[set[i]];
      i = set[i];
    }
    return i;
  }

  private static long pair(int i, int j) {
    return (long) i << 32 | j;
  }
}
