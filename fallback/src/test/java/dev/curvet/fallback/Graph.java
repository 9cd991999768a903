package dev.curvet.fallback;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A test graph, and the plain elimination that the fast algorithms are held against. */
public final class Graph {
  public final int n;
  public final int[] pointers;
  public final int[] indices;

  private Graph(int n, List<int[]> edges) {
    List<Set<Integer>> neighbours = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      neighbours.add(new TreeSet<>());
    }
    for (int[] edge : edges) {
      if (edge[0] != edge[1]) {
        neighbours.get(edge[0]).add(edge[1]);
        neighbours.get(edge[1]).add(edge[0]);
      }
    }
    this.n = n;
    pointers = new int[n + 1];
    for (int j = 0; j < n; j++) {
      pointers[j + 1] = pointers[j] + neighbours.get(j).size();
    }
    indices = neighbours.stream().flatMap(Set::stream).mapToInt(i -> i).toArray();
  }

  private Graph(int n, int[] pointers, int[] indices) {
    this.n = n;
    this.pointers = pointers;
    this.indices = indices;
  }

  /** Scattered edges, cliques (which make twins) and hubs (which make dense rows), unsorted. */
  public static Graph random(int n, Random random) {
    List<int[]> edges = new ArrayList<>();
    for (int k = random.nextInt(3 * n + 1); k > 0; k--) {
      edges.add(new int[] {random.nextInt(n), random.nextInt(n)});
    }
    for (int k = n == 0 ? 0 : random.nextInt(4); k > 0; k--) {
      int[] clique = random.ints(2 + random.nextInt(10), 0, n).toArray();
      for (int i : clique) {
        Arrays.stream(clique).forEach(j -> edges.add(new int[] {i, j}));
      }
    }
    for (int k = n == 0 ? 0 : random.nextInt(3); k > 0; k--) {
      int hub = random.nextInt(n);
      random.ints(3L * n, 0, n).forEach(j -> edges.add(new int[] {hub, j}));
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    return new Graph(n, edges).permuted(order.stream().mapToInt(i -> i).toArray());
  }

  public static Graph randomTree(int n, Random random) {
    return new Graph(
        n, IntStream.range(1, n).mapToObj(j -> new int[] {j, random.nextInt(j)}).toList());
  }

  public static Graph grid(int side, int dimensions) {
    int n = Math.powExact(side, dimensions);
    List<int[]> edges = new ArrayList<>();
    for (int stride = 1; stride < n; stride *= side) {
      for (int j = 0; j < n; j++) {
        if (j / stride % side > 0) {
          edges.add(new int[] {j, j - stride});
        }
      }
    }
    return new Graph(n, edges);
  }

  /** A path, after some hubs that touch everything. */
  public static Graph arrow(int n, int hubs) {
    List<int[]> edges = new ArrayList<>();
    for (int j = 1; j < n; j++) {
      edges.add(new int[] {j, j - 1});
      for (int hub = 0; hub < hubs; hub++) {
        edges.add(new int[] {j, hub});
      }
    }
    return new Graph(n, edges);
  }

  /** The pattern of a well-formed Matrix Market file; an array file counts as full. */
  public static Graph read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<int[]> rows =
        lines.stream()
            .filter(line -> !line.isBlank() && !line.startsWith("%"))
            .limit(lines.getFirst().contains("array") ? 1 : Long.MAX_VALUE)
            .map(line -> line.strip().split("\\s+", 3))
            .map(
                words -> new int[] {Integer.parseInt(words[0]) - 1, Integer.parseInt(words[1]) - 1})
            .toList();
    int n = rows.getFirst()[0] + 1;
    return rows.size() == 1 ? arrow(n, n) : new Graph(n, rows);
  }

  /** The graph in which variable {@code order[k]} is numbered k. */
  public Graph permuted(int[] order) {
    int[] place = new int[n];
    IntStream.range(0, n).forEach(k -> place[order[k]] = k);
    int[] newPointers = new int[n + 1];
    int[] newIndices = new int[indices.length];
    int at = 0;
    for (int k = 0; k < n; k++) {
      for (int p = pointers[order[k]]; p < pointers[order[k] + 1]; p++) {
        newIndices[at++] = place[indices[p]];
      }
      newPointers[k + 1] = at;
    }
    return new Graph(n, newPointers, newIndices);
  }

  /** The rows below the diagonal in each column of L: each pivot joins all of its neighbours. */
  public List<BitSet> eliminate() {
    List<BitSet> columns = IntStream.range(0, n).mapToObj(_ -> new BitSet()).toList();
    for (int j = 0; j < n; j++) {
      BitSet column = columns.get(j);
      Arrays.stream(indices, pointers[j], pointers[j + 1]).forEach(column::set);
      column.clear(0, j + 1);
      column.stream().forEach(i -> columns.get(i).or(column));
    }
    return columns;
  }

  /** The entries of L under an ordering, with the diagonal. */
  public long factorEntries(int[] order) {
    Graph graph = permuted(order);
    int[] parent = JavaSymbolic.eliminationTree(n, graph.pointers, graph.indices);
    int[] postorder = JavaSymbolic.postorder(parent);
    int[] counts = JavaSymbolic.columnCounts(n, graph.pointers, graph.indices, parent, postorder);
    return Arrays.stream(counts).asLongStream().sum();
  }
}
