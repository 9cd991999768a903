package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the long weighted sums of latents that something bends, as {@code sum(z) ~ normal(0, s)}
 * does. Each would make the Hessian dense, unless it gets a coordinate of its own.
 */
final class LongSums {
  /** A dense block of this size costs little. */
  private static final int SHORT = 64;

  /**
   * A node that is the constant plus Σ weights[k] × coordinates[k].
   *
   * @param coordinates the model's, ascending
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
  record Sum(int node, int[] coordinates, double[] weights, double constant) {
    /** Returns the factor that turns the weights of some coordinates into these, or else NaN. */
    double multipleOf(int[] others, double[] theirWeights) {
      if (coordinates.length == 0 || !Arrays.equals(coordinates, others)) {
        return Double.NaN;
      }
      double factor = weights[0] / theirWeights[0];
      for (int k = 0; k < weights.length; k++) {
        if (Math.abs(factor * theirWeights[k] - weights[k]) > 4 * Math.ulp(weights[k])) {
          return Double.NaN;
        }
      }
      return factor;
    }
  }

  private LongSums() {}

  /**
   * Returns those that share no latent with another, unlike the rows of a design matrix. Multiples
   * of each other, such as a sum and a mean, count as one.
   */
  static List<Sum> find(Dependence dependence) {
    TermGraph terms = dependence.terms;
    BitSet tops = tops(dependence);
    List<Sum> sums = new ArrayList<>();
    int[] holders = new int[terms.dimension()];
    long room = 2L * terms.dimension();
    for (int top = tops.nextSetBit(0); top >= 0; top = tops.nextSetBit(top + 1)) {
      Sum sum = flatten(terms, top);
      boolean repeats =
          sums.stream()
              .anyMatch(other -> !Double.isNaN(sum.multipleOf(other.coordinates, other.weights)));
      sums.add(sum);
      if (!repeats) {
        room -= sum.coordinates.length;
        Arrays.stream(sum.coordinates).forEach(c -> holders[c]++);
      }
      if (room < 0) {
        return List.of();
      }
    }
    sums.removeIf(
        sum ->
            sum.coordinates.length <= SHORT
                || Arrays.stream(sum.coordinates).anyMatch(c -> holders[c] > 1));
    return sums;
  }

  static BitSet nodes(List<Sum> sums) {
    var nodes = new BitSet();
    sums.forEach(sum -> nodes.set(sum.node));
    return nodes;
  }

  /** Returns the long sums of latents alone that are more than a step towards a longer one. */
  private static BitSet tops(Dependence dependence) {
    TermGraph terms = dependence.terms;
    Graph graph = terms.graph;
    var pure = new BitSet();
    var read = new BitSet();
    var ends = new BitSet();
    for (int node : terms.nodes) {
      boolean isPure =
          terms.coordinate(node) >= 0
              ? !dependence.isFixed(node)
              : graph.isConstant(node) || graph.isLinear(node);
      for (int k = 0; isPure && k < graph.operandCount(node); k++) {
        isPure = pure.get(graph.operand(node, k));
      }
      pure.set(node, isPure);
      for (int k = 0; k < graph.operandCount(node); k++) {
        int operand = graph.operand(node, k);
        (read.get(operand) || !isPure ? ends : read).set(operand);
      }
    }
    var tops = new BitSet();
    byte[] lengths = new byte[terms.size];
    for (int node = pure.nextSetBit(0); node >= 0; node = pure.nextSetBit(node + 1)) {
      int length = terms.coordinate(node) >= 0 ? 1 : 0;
      for (int k = 0; k < graph.operandCount(node) && length <= SHORT; k++) {
        length += lengths[graph.operand(node, k)];
      }
      tops.set(node, length > SHORT && ends.get(node));
      lengths[node] = (byte) (tops.get(node) ? 1 : Math.min(length, SHORT + 1));
    }
    return tops;
  }

  private static Sum flatten(TermGraph terms, int top) {
    Graph graph = terms.graph;
    var pending = new TreeMap<Integer, Double>(Map.of(top, 1.0));
    var byCoordinate = new TreeMap<Integer, Double>();
    double constant = 0;
    for (Map.Entry<Integer, Double> last; (last = pending.pollLastEntry()) != null; ) {
      int node = last.getKey();
      double weight = last.getValue();
      if (graph.isConstant(node)) {
        constant += weight * graph.value(node);
      } else if (terms.coordinate(node) >= 0 && weight != 0) {
        byCoordinate.put(terms.coordinate(node), weight);
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        pending.merge(graph.operand(node, k), weight * graph.slope(node, k), Double::sum);
      }
    }
    return new Sum(
        top,
        byCoordinate.keySet().stream().mapToInt(c -> c).toArray(),
        byCoordinate.values().stream().mapToDouble(w -> w).toArray(),
        constant);
  }
}
