package dev.curvet.compile.grouping;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;

/**
 * Reads a short sum as a constant plus weighted variables. Sums of equally many variables then have
 * one shape, however they were bracketed and signed.
 */
final class ShortSum {
  /** Bounds the walk, which a long chain of scalings could make deep. */
  private static final int MOST_VISITS = 64;

  final int[] variables = new int[Pieces.WIDEST_INLINED_SUM];
  final double[] weights = new double[Pieces.WIDEST_INLINED_SUM];
  int count;
  double offset;

  private final Graph graph;
  private int visits;

  ShortSum(Graph graph) {
    this.graph = graph;
  }

  /** Returns whether a node is such a sum, and if so leaves it in the fields. */
  boolean read(int node) {
    count = 0;
    offset = 0;
    visits = 0;
    return add(node, 1);
  }

  private boolean add(int node, double weight) {
    if (graph.isConstant(node)) {
      offset += weight == 0 ? 0 : weight * graph.value(node);
      return true;
    }
    if (graph.op(node) == Op.VARIABLE) {
      return addVariable(node, weight);
    }
    boolean linear = graph.isLinear(node) && ++visits <= MOST_VISITS;
    for (int k = 0; linear && k < graph.operandCount(node); k++) {
      linear = add(graph.operand(node, k), weight * graph.slope(node, k));
    }
    return linear;
  }

  private boolean addVariable(int node, double weight) {
    for (int k = 0; k < count; k++) {
      if (variables[k] == node) {
        weights[k] += weight;
        return true;
      }
    }
    if (count == variables.length) {
      return false;
    }
    variables[count] = node;
    weights[count++] = weight;
    return true;
  }
}
