package dev.curvet.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Which areas of a map, or nodes of any undirected graph, are neighbours. The graph may fall into
 * components, and an area may have no neighbour. Instances are immutable.
 */
public final class Neighbours {
  /** Takes an edge, with {@code i < j}. */
  interface EdgeVisitor {
    void visit(int i, int j);
  }

  /** The symmetric adjacency in compressed columns, sorted. */
  final int[] pointers;

  final int[] indices;

  private Neighbours(int size, LongStream edges) {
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

  /**
   * Returns the graph in which {@code first[e]} and {@code second[e]}, counted from 0, are
   * neighbours. A pair that is listed again, in either direction, counts once.
   *
   * @throws IllegalArgumentException if an index is out of range or an area is its own neighbour
   */
  public static Neighbours of(int size, int[] first, int[] second) {
    if (size < 0 || first.length != second.length) {
      throw Checks.bad(
          "a graph cannot have %d areas, %d first ends and %d second ends",
          size, first.length, second.length);
    }
    for (int e = 0; e < first.length; e++) {
      if (Math.min(first[e], second[e]) < 0 || Math.max(first[e], second[e]) >= size) {
        throw Checks.bad(
            "edge %d joins indices %d and %d, but they must be from 0 to %d",
            e + 1, first[e], second[e], size - 1);
      }
      if (first[e] == second[e]) {
        throw Checks.bad("edge %d joins an area to itself", e + 1);
      }
    }
    return new Neighbours(
        size, IntStream.range(0, first.length).mapToLong(e -> pair(first[e], second[e])));
  }

  /** Returns the number of areas. */
  public int size() {
    return pointers.length - 1;
  }

  /** Returns the number of connected components, an area with no neighbour being one. */
  public int componentCount() {
    return Arrays.stream(components()).max().orElse(-1) + 1;
  }

  /**
   * Returns BYM2's scaling factor for each area: the geometric mean, over its component, of the
   * variances under {@code icar(this, 1)} and {@code sumToZero(this)}. It is 1 for a lone area.
   */
  public double[] scalingFactors() {
    return Precision.scalingFactors(this);
  }

  int degree(int area) {
    return pointers[area + 1] - pointers[area];
  }

  void forEachEdge(EdgeVisitor visitor) {
    for (int j = 0; j < size(); j++) {
      for (int p = pointers[j]; p < pointers[j + 1] && indices[p] < j; p++) {
        visitor.visit(indices[p], j);
      }
    }
  }

  /** Returns each area's component; they are numbered in the order of their first areas. */
  int[] components() {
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
  Neighbours permuted(int[] order) {
    int[] place = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> place[order[k]] = k);
    LongStream.Builder edges = LongStream.builder();
    forEachEdge((i, j) -> edges.add(pair(place[i], place[j])));
    return new Neighbours(size(), edges.build());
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
