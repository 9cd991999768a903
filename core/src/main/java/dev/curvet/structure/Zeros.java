package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import java.util.BitSet;

/**
 * Proves that nodes are never zero, such as exp(a) and √(1 − tanh²(a)), which {@link Ranges} cannot
 * tell from a square.
 */
final class Zeros {
  private final TermGraph terms;
  private final Graph graph;
  private final Ranges ranges;
  private final BitSet never = new BitSet();

  // The nodes that only approach their lower bound, and those that only approach their upper one.
  private final BitSet aboveLow = new BitSet();
  private final BitSet belowHigh = new BitSet();

  Zeros(TermGraph terms) {
    this.terms = terms;
    graph = terms.graph;
    ranges = new Ranges(terms);
    for (int node : terms.nodes) {
      noteOpenEnds(node);
      never.set(node, avoidsZero(node));
      if (never.get(node) && ranges.low[node] == 0) {
        aboveLow.set(node);
      }
    }
  }

  boolean isNever(int node) {
    return never.get(node);
  }

  private void noteOpenEnds(int node) {
    boolean low = false;
    boolean high = false;
    if (graph.isLinear(node)) {
      for (int k = 0; k < graph.operandCount(node); k++) {
        double slope = graph.slope(node, k);
        int operand = graph.operand(node, k);
        low |= slope != 0 && (slope > 0 ? aboveLow : belowHigh).get(operand);
        high |= slope != 0 && (slope > 0 ? belowHigh : aboveLow).get(operand);
      }
    } else if (isSquare(node)) {
      high = aboveLow.get(graph.operand(node, 0)) && belowHigh.get(graph.operand(node, 0));
    } else {
      switch (graph.op(node)) {
        case VARIABLE -> low = high = true;
        case EXP, EXPM1, INV_LOGIT, SOFTPLUS, TANH, NORMAL_CDF, SQRT -> {
          low = aboveLow.get(graph.operand(node, 0));
          high = belowHigh.get(graph.operand(node, 0));
        }
        default -> {}
      }
    }
    aboveLow.set(node, low);
    belowHigh.set(node, high);
  }

  private boolean isSquare(int node) {
    return switch (graph.op(node)) {
      case MUL -> graph.operand(node, 0) == graph.operand(node, 1);
      case POW -> terms.is(graph.operand(node, 1), 2);
      default -> false;
    };
  }

  private boolean avoidsZero(int node) {
    double low = ranges.low[node];
    double high = ranges.high[node];
    if (low > 0
        || high < 0
        || (low == 0 && aboveLow.get(node))
        || (high == 0 && belowHigh.get(node))) {
      return true;
    }
    return switch (graph.op(node)) {
      case EXP, INV_LOGIT, SOFTPLUS, NORMAL_CDF -> true;
      case NEG, SQRT, DIV -> isNever(graph.operand(node, 0));
      case MUL -> isNever(graph.operand(node, 0)) && isNever(graph.operand(node, 1));
      case POW -> isNever(graph.operand(node, 0)) || ranges.high[graph.operand(node, 1)] < 0;
      default -> false;
    };
  }
}
