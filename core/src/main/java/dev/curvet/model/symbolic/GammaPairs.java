package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds lgamma(x + c) − lgamma(x + d) in a short sum, for constants c and d. The two cancel for a
 * large x, as in a beta-binomial written out by hand, so they become one rising factorial.
 */
final class GammaPairs {
  /** How far back in a sum the partner is sought. */
  private static final int DEPTH = 8;

  /** A node as another plus a constant. */
  private record Shifted(int base, double offset) {}

  private final Scope scope;
  private final Graph graph;
  private final Scalar added;

  private GammaPairs(Scope scope, Scalar added) {
    this.scope = scope;
    this.graph = scope.graph;
    this.added = added;
  }

  /** Returns sum + sign × added, or null unless that is an lgamma with a partner in the sum. */
  static @Nullable Scalar merge(Scope scope, Scalar sum, int sign, Scalar added) {
    if (!scope.owns(sum) || !scope.owns(added) || scope.graph.op(scope.node(added)) != Op.LGAMMA) {
      return null;
    }
    int node = new GammaPairs(scope, added).rewrite(sum.node, -sign, DEPTH);
    return node < 0 ? null : scope.wrap(node, sum, added);
  }

  /**
   * Returns node − sign × added, in which a summand of that sign takes up the difference, or -1.
   */
  private int rewrite(int node, int sign, int depth) {
    Op op = graph.op(node);
    if (op == Op.LGAMMA && sign > 0) {
      return difference(graph.operand(node, 0), graph.operand(added.node, 0));
    }
    if (depth == 0 || (op != Op.ADD && op != Op.SUB && op != Op.NEG)) {
      return -1;
    }
    int[] operands = IntStream.range(0, op.arity).map(k -> graph.operand(node, k)).toArray();
    for (int k = op.arity - 1; k >= 0; k--) {
      int rewritten = rewrite(operands[k], sign * (int) graph.slope(node, k), depth - 1);
      if (rewritten >= 0) {
        operands[k] = rewritten;
        return graph.copy(graph, node, operands);
      }
    }
    return -1;
  }

  /** Returns lgamma(a) − lgamma(b), or -1 unless a − b is a constant. */
  private int difference(int a, int b) {
    Shifted first = shifted(a);
    Shifted second = shifted(b);
    if (first.base != second.base) {
      return -1;
    }
    double gap = first.offset - second.offset;
    Scalar rise =
        Maths.logRisingFactorial(scope.wrap(gap < 0 ? a : b, added), Scalar.of(Math.abs(gap)));
    return (gap < 0 ? rise.negate() : rise).node;
  }

  private Shifted shifted(int node) {
    int base = node;
    double offset = 0;
    while (graph.op(base) == Op.ADD || graph.op(base) == Op.SUB) {
      int k = graph.isConstant(graph.operand(base, 1)) ? 1 : 0;
      if (!graph.isConstant(graph.operand(base, k)) || graph.slope(base, 1 - k) < 0) {
        break;
      }
      offset += graph.slope(base, k) * graph.value(graph.operand(base, k));
      base = graph.operand(base, 1 - k);
    }
    return new Shifted(base, offset);
  }
}
