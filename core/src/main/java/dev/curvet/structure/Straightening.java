package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.Ramp;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Copies a model with some logits replaced by a {@link Ramp}. A series between two bounds may be
 * Gaussian in its values, while in their logits it has a funnel that no one Hessian describes.
 */
final class Straightening {
  /** The copy, which has the same ids. Its density includes the ramps' Jacobian. */
  final Graph graph = new Graph();

  private final TermGraph terms;
  private final Graph source;
  private final BitSet ramps;
  private final int[] copies;

  /**
   * Returns the coordinates that are the logit of a share, whose logs only the Jacobian takes. So
   * the density is smooth in the share up to both ends.
   */
  static BitSet shares(TermGraph terms) {
    Graph graph = terms.graph;
    var shares = new BitSet();
    var spoiled = new BitSet();
    double[] logWeights = new double[terms.dimension()];
    for (int node : terms.nodes) {
      Op op = graph.op(node);
      for (int k = 0; k < graph.operandCount(node); k++) {
        int operand = graph.operand(node, k);
        boolean ofLog = graph.op(operand) == Op.SOFTPLUS;
        int coordinate =
            terms.coordinate(unsigned(graph, ofLog ? graph.operand(operand, 0) : operand));
        if (coordinate >= 0) {
          boolean allowed = !ofLog && (op == Op.INV_LOGIT || op == Op.SOFTPLUS || op == Op.NEG);
          (allowed ? shares : spoiled).set(coordinate);
        }
      }
    }
    for (int k = 0; k < terms.roots.length; k++) {
      int root = terms.roots[k];
      int logit = graph.op(root) == Op.SOFTPLUS ? unsigned(graph, graph.operand(root, 0)) : root;
      if (terms.coordinate(logit) >= 0) {
        logWeights[terms.coordinate(logit)] += terms.weights[k];
      }
    }
    shares.andNot(spoiled);
    shares.stream().filter(c -> logWeights[c] != -2).forEach(spoiled::set);
    shares.andNot(spoiled);
    return shares;
  }

  /** Takes the model's coordinates that become ramps. */
  Straightening(TermGraph terms, int[] outputs, BitSet ramps) {
    this.terms = terms;
    this.ramps = ramps;
    source = terms.graph;
    copies = new int[source.size()];
    int[] roots = IntStream.range(0, source.termCount()).map(source::term).toArray();
    for (int node :
        source.under(IntStream.concat(IntStream.of(roots), IntStream.of(outputs)).toArray())) {
      copies[node] = copy(node);
    }
    Arrays.stream(roots).forEach(root -> graph.addTerm(copies[root]));
  }

  int[] copiesOf(int[] nodes) {
    return Arrays.stream(nodes).map(node -> copies[node]).toArray();
  }

  private int copy(int node) {
    if (isRamp(node)) {
      int v = graph.variable(source.variableId(node));
      int logShare = graph.unary(Op.LOG, share(v, 1));
      int logRest = graph.unary(Op.LOG, share(v, -1));
      int bends = graph.binary(Op.ADD, softplus(v, 1, -0.5), softplus(v, -1, -0.5));
      // d logit / dv = p' / (p (1 − p)), where log p' = −bends − log W, to rounding.
      graph.addTerm(
          graph.dot(
              new double[] {-1, -1, -1, -1},
              new int[] {bends, logShare, logRest, graph.constant(StrictMath.log(Ramp.WIDTH))}));
      return graph.binary(Op.SUB, logShare, logRest);
    }
    Op op = source.op(node);
    if ((op == Op.INV_LOGIT || op == Op.SOFTPLUS)
        && isRamp(unsigned(source, source.operand(node, 0)))) {
      int sign = 1;
      int logit = source.operand(node, 0);
      for (; source.op(logit) == Op.NEG; logit = source.operand(logit, 0)) {
        sign = -sign;
      }
      int v = graph.variable(source.variableId(logit));
      return op == Op.INV_LOGIT
          ? share(v, sign)
          : graph.unary(Op.NEG, graph.unary(Op.LOG, share(v, -sign)));
    }
    int[] operands = new int[source.operandCount(node)];
    Arrays.setAll(operands, k -> copies[source.operand(node, k)]);
    return graph.copy(source, node, operands);
  }

  private int share(int v, int sign) {
    int rise = graph.binary(Op.SUB, softplus(v, sign, 0.5), softplus(v, sign, -0.5));
    return graph.binary(Op.DIV, rise, graph.constant(Ramp.WIDTH));
  }

  /** Returns softplus(sign × v + widths × W). */
  private int softplus(int v, int sign, double widths) {
    int shift = graph.constant(widths * Ramp.WIDTH);
    return graph.unary(Op.SOFTPLUS, graph.binary(sign > 0 ? Op.ADD : Op.SUB, shift, v));
  }

  private boolean isRamp(int node) {
    return terms.coordinate(node) >= 0 && ramps.get(terms.coordinate(node));
  }

  private static int unsigned(Graph graph, int node) {
    int inner = node;
    while (graph.op(inner) == Op.NEG) {
      inner = graph.operand(inner, 0);
    }
    return inner;
  }
}
