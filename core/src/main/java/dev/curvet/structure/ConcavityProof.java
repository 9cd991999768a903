package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.BitSet;

/**
 * Proves from the graph alone that a log density is smooth and concave in some coordinates.
 *
 * <p>Weights are handed down from the terms as intervals, through sums and fixed factors, and add
 * up at each node that bends. So terms may offset each other: the (a − 1) log p of a beta prior is
 * concave only together with its Jacobian.
 */
final class ConcavityProof {
  private final Graph graph;
  private final Dependence dependence;
  private final Ranges ranges;
  private final Convexity convexity;
  private final double[] least;
  private final double[] greatest;
  private final BitSet reached = new BitSet();

  private ConcavityProof(Dependence dependence, Ranges ranges) {
    this.dependence = dependence;
    this.ranges = ranges;
    TermGraph terms = dependence.terms;
    graph = terms.graph;
    convexity = new Convexity(dependence, ranges);
    least = new double[terms.size];
    greatest = new double[terms.size];
    for (int k = 0; k < terms.roots.length; k++) {
      least[terms.roots[k]] = terms.weights[k];
      greatest[terms.roots[k]] = terms.weights[k];
      reached.set(terms.roots[k]);
    }
  }

  /** Returns true only if that holds at every value of the other coordinates. */
  static boolean holds(Dependence dependence, Ranges ranges) {
    var proof = new ConcavityProof(dependence, ranges);
    for (int node = dependence.terms.size; (node = proof.reached.previousSetBit(node - 1)) >= 0; ) {
      if (dependence.degree(node) > 1 && !proof.accepts(node)) {
        return false;
      }
    }
    return true;
  }

  private boolean accepts(int node) {
    if (!dependence.passesOn(node)) {
      boolean concave = convexity.has(node, Convexity.CONCAVE);
      boolean convex = convexity.has(node, Convexity.CONVEX);
      return (concave && convex)
          || (concave && least[node] >= 0)
          || (convex && greatest[node] <= 0);
    }
    if (graph.isLinear(node)) {
      for (int k = 0; k < graph.operandCount(node); k++) {
        hand(node, k, graph.slope(node, k), graph.slope(node, k));
      }
      return true;
    }
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    if (graph.op(node) == Op.WHERE) {
      hand(node, 2, 0, 1);
      hand(node, 3, 0, 1);
      return convexity.isSettled(node);
    }
    if (graph.op(node) == Op.DIV) {
      hand(node, 0, ranges.leastInverse(b), ranges.greatestInverse(b));
    } else if (dependence.isFixed(a)) {
      hand(node, 1, ranges.low[a], ranges.high[a]);
    } else {
      hand(node, 0, ranges.low[b], ranges.high[b]);
    }
    return true;
  }

  /** Adds a node's weight, times a factor between two bounds, to that of its operand k. */
  private void hand(int node, int k, double low, double high) {
    int operand = graph.operand(node, k);
    least[operand] += Ranges.leastProduct(least[node], greatest[node], low, high);
    greatest[operand] += Ranges.greatestProduct(least[node], greatest[node], low, high);
    reached.set(operand);
  }
}
