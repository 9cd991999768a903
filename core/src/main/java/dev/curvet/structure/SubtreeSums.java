package dev.curvet.structure;

import dev.curvet.areas.SumTree;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.structure.LongSums.Sum;
import dev.curvet.target.internal.CoordinateMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Gives each long sum a coordinate of its own. Its latents are joined in a tree, and replaced by
 * the sums over their subtrees. Each is then a difference of a few coordinates, and the whole sum
 * is the root's, so the Hessian stays sparse.
 */
final class SubtreeSums {
  /** The copy of the model, whose variable i is the sampler's coordinate i. */
  final Graph graph = new Graph();

  private final Graph source;
  private final int[] copies;

  /** The nodes of the source that became short sums: a weight for each coordinate. */
  private final Map<Integer, Map<Integer, Double>> shortSums = new HashMap<>();

  /** Returns the map that follows an order, which starts with the latents in ascending order. */
  static CoordinateMap map(int[] order, List<Sum> sums, Coupling coupling) {
    int[] place = CoordinateMap.reordering(order).places();
    int[] parents = new int[order.length];
    double[] weights = new double[order.length];
    Arrays.fill(parents, -1);
    Arrays.fill(weights, 1);
    for (Sum sum : sums) {
      int[] members = Arrays.stream(sum.coordinates()).map(c -> place[c]).toArray();
      int[] forest = SumTree.parents(coupling.among(members));
      for (int k = members.length - 1, nextRoot = -1; k >= 0; k--) {
        weights[members[k]] = sum.weights()[k];
        parents[members[k]] = forest[k] < 0 ? nextRoot : members[forest[k]];
        nextRoot = forest[k] < 0 ? members[k] : nextRoot;
      }
    }
    return new CoordinateMap(order, parents, weights);
  }

  /** Copies the terms and the outputs into the coordinates of a map. */
  SubtreeSums(TermGraph terms, int[] outputs, List<Sum> sums, CoordinateMap map) {
    source = terms.graph;
    int[] place = map.places();
    int[] parents = map.parents();
    List<Map<Integer, Double>> values = new ArrayList<>();
    for (int v = 0; v < parents.length; v++) {
      values.add(new LinkedHashMap<>(Map.of(v, 1 / map.weights()[v])));
    }
    for (int v = 0; v < parents.length; v++) {
      if (parents[v] >= 0) {
        values.get(parents[v]).put(v, -1 / map.weights()[parents[v]]);
      }
    }
    Map<Integer, Integer> wholeSums = new HashMap<>();
    for (Sum sum : sums) {
      inOneCoordinate(sum, place, map).ifPresent(whole -> wholeSums.put(sum.node(), whole));
    }
    int[] roots = IntStream.range(0, source.termCount()).map(source::term).toArray();
    copies = new int[source.size()];
    for (int node :
        source.under(IntStream.concat(IntStream.of(roots), IntStream.of(outputs)).toArray())) {
      int coordinate = terms.coordinate(node);
      if (coordinate < 0) {
        Integer whole = wholeSums.get(node);
        copies[node] = whole != null ? whole : copy(node);
      } else {
        int v = place[coordinate];
        boolean plain = values.get(v).size() == 1 && parents[v] < 0 && map.weights()[v] == 1;
        copies[node] = plain ? graph.variable(v) : shortSum(node, values.get(v));
      }
    }
    Arrays.stream(roots).forEach(root -> graph.addTerm(copies[root]));
    double logJacobian = -Arrays.stream(map.weights()).map(w -> StrictMath.log(Math.abs(w))).sum();
    graph.addTerm(graph.constant(logJacobian));
  }

  int[] copiesOf(int[] nodes) {
    return Arrays.stream(nodes).map(node -> copies[node]).toArray();
  }

  /**
   * Returns a sum as a multiple of its root, if it is one: a stored map may predate its discovery.
   */
  private OptionalInt inOneCoordinate(Sum sum, int[] place, CoordinateMap map) {
    double[] gradient = new double[place.length];
    double[] found = new double[place.length];
    int root = place[sum.coordinates()[0]];
    while (map.parents()[root] >= 0) {
      root = map.parents()[root];
    }
    gradient[root] = 1;
    map.gradientToModel(gradient, found);
    int[] held = IntStream.range(0, place.length).filter(c -> found[c] != 0).toArray();
    double factor = sum.multipleOf(held, IntStream.of(held).mapToDouble(c -> found[c]).toArray());
    if (Double.isNaN(factor)) {
      return OptionalInt.empty();
    }
    int scaled = graph.binary(Op.MUL, graph.constant(factor), graph.variable(root));
    return OptionalInt.of(graph.binary(Op.ADD, scaled, graph.constant(sum.constant())));
  }

  /** The difference of two short sums is merged, or each way to overlap would be a new shape. */
  private int copy(int node) {
    if (source.op(node) == Op.SUB) {
      Map<Integer, Double> left = shortSums.get(source.operand(node, 0));
      Map<Integer, Double> right = shortSums.get(source.operand(node, 1));
      if (left != null && right != null) {
        Map<Integer, Double> merged = new LinkedHashMap<>(left);
        right.forEach((v, weight) -> merged.merge(v, -weight, Double::sum));
        return dot(merged);
      }
    }
    int[] operands = new int[source.operandCount(node)];
    Arrays.setAll(operands, k -> copies[source.operand(node, k)]);
    return graph.copy(source, node, operands);
  }

  private int shortSum(int node, Map<Integer, Double> weights) {
    shortSums.put(node, weights);
    return dot(weights);
  }

  private int dot(Map<Integer, Double> weights) {
    return graph.dot(
        weights.values().stream().mapToDouble(w -> w).toArray(),
        weights.keySet().stream().mapToInt(graph::variable).toArray());
  }
}
