package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;

/**
 * Which way each node bends in the chosen coordinates, by the rules of composition (Boyd and
 * Vandenberghe, Convex Optimization, 3.2 and 3.5).
 *
 * <p>A node with any property here is also smooth, and is defined for all values of the chosen
 * coordinates or for none. So no rule admits a kink or a wall, at which a search for the mode could
 * stick. An operation with no rule has no property, which is always safe. Factors are taken to be
 * finite, since an infinite one leaves no gradient.
 */
final class Convexity {
  static final int CONVEX = 1;
  static final int CONCAVE = 2;

  /** The node keeps one sign, or stays zero, and the log of its size is convex. */
  private static final int LOG_CONVEX = 4;

  private static final int LOG_CONCAVE = 8;
  private static final int AFFINE = CONVEX | CONCAVE;
  private static final int LOG_AFFINE = LOG_CONVEX | LOG_CONCAVE;
  private static final int FIXED = AFFINE | LOG_AFFINE;

  /** How deep two expressions are compared. */
  private static final int DEPTH = 4;

  private final TermGraph terms;
  private final Graph graph;
  private final Dependence dependence;
  private final Ranges ranges;
  private final byte[] properties;

  Convexity(Dependence dependence, Ranges ranges) {
    this.dependence = dependence;
    this.ranges = ranges;
    terms = dependence.terms;
    graph = terms.graph;
    properties = new byte[terms.size];
    for (int node : terms.nodes) {
      int found = dependence.isFixed(node) ? FIXED : derive(node);
      if ((found & LOG_CONVEX) != 0) {
        found |= signed(node, CONVEX);
      }
      properties[node] = (byte) (dependence.degree(node) == 1 ? found | AFFINE : found);
    }
  }

  boolean has(int node, int property) {
    return (properties[node] & property) == property;
  }

  /** Returns whether a {@code where} takes one branch, whatever the chosen coordinates are. */
  boolean isSettled(int where) {
    int a = graph.operand(where, 0);
    int b = graph.operand(where, 1);
    return (dependence.isFixed(a) && dependence.isFixed(b))
        || (terms.is(a, 0) && (properties[b] & LOG_AFFINE) != 0)
        || (terms.is(b, 0) && (properties[a] & LOG_AFFINE) != 0);
  }

  private int derive(int node) {
    int count = graph.operandCount(node);
    if (count == 0) {
      return AFFINE;
    }
    if (graph.isLinear(node)) {
      return sum(node) | (graph.op(node) == Op.SUB ? probabilityBetween(node) : 0);
    }
    int a = graph.operand(node, 0);
    int b = graph.operand(node, count - 1);
    int first = properties[a];
    int last = properties[b];
    return switch (graph.op(node)) {
      case MUL -> product(a, b) | (first & last & LOG_AFFINE);
      case DIV ->
          (dependence.isFixed(b) ? signed(b, first & AFFINE) : 0)
              | (first & opposite(last) & LOG_AFFINE);
      case POW -> power(a, b);
      case WHERE -> isSettled(node) ? properties[graph.operand(node, 2)] & last : 0;
      case LOG_SUM_EXP -> first & last & CONVEX;
      case EXP -> exponential(first);
      case LOG -> (first & LOG_AFFINE) >> 2;
      case SQRT -> first & LOG_AFFINE;
      case EXPM1 -> first & CONVEX;
      case LOG1P -> has(a, LOG_CONVEX) && ranges.isNonNegative(a) ? CONVEX : 0;
      case SOFTPLUS -> (first & CONVEX) | exponential(first & CONCAVE);
      case INV_LOGIT, NORMAL_CDF -> exponential(first & CONCAVE);
      case LOG_NORMAL_CDF, LOG1M_EXP_MINUS_EXP -> first & CONCAVE;
      case LOG_NORMAL_MASS -> has(a, AFFINE) && areParallel(a, b, DEPTH) ? CONCAVE : 0;
      case LOG1M_EXP ->
          graph.op(a) == Op.SUB
                  && has(a, AFFINE)
                  && areParallel(graph.operand(a, 0), graph.operand(a, 1), DEPTH)
              ? FIXED
              : 0;
      default -> 0;
    };
  }

  private int sum(int node) {
    int bend = AFFINE;
    int logBend = LOG_AFFINE;
    int summands = 0;
    boolean positive = true;
    boolean negative = true;
    for (int k = 0; k < graph.operandCount(node); k++) {
      int operand = graph.operand(node, k);
      double slope = graph.slope(node, k);
      // Zero times what is undefined somewhere is no zero.
      if (properties[operand] == 0 || (slope != 0 && !terms.is(operand, 0))) {
        bend &= slope < 0 ? opposite(properties[operand]) : properties[operand];
        logBend &= properties[operand];
        summands++;
        positive &= slope > 0 ? ranges.isNonNegative(operand) : ranges.isNonPositive(operand);
        negative &= slope < 0 ? ranges.isNonNegative(operand) : ranges.isNonPositive(operand);
      }
    }
    return bend | (summands <= 1 ? logBend : positive || negative ? logBend & LOG_CONVEX : 0);
  }

  /** F(x + a) − F(x + b) is log-concave in x, if the distribution's density is. */
  private int probabilityBetween(int difference) {
    int upper = graph.operand(difference, 0);
    int lower = graph.operand(difference, 1);
    Op op = graph.op(upper);
    boolean holds =
        (op == Op.INV_LOGIT || op == Op.NORMAL_CDF)
            && graph.op(lower) == op
            && has(graph.operand(upper, 0), AFFINE)
            && areParallel(graph.operand(upper, 0), graph.operand(lower, 0), DEPTH);
    return holds ? LOG_CONCAVE : 0;
  }

  /** Returns true only if the difference of two nodes is fixed. */
  private boolean areParallel(int a, int b, int depth) {
    if (a == b || (dependence.isFixed(a) && dependence.isFixed(b))) {
      return true;
    }
    Op op = graph.op(a);
    if (depth == 0 || op != graph.op(b)) {
      return false;
    }
    if (op == Op.ADD || op == Op.SUB || op == Op.NEG) {
      int last = graph.operandCount(a) - 1;
      return areParallel(graph.operand(a, 0), graph.operand(b, 0), depth - 1)
          && areParallel(graph.operand(a, last), graph.operand(b, last), depth - 1);
    }
    int k = fixedFactor(a);
    return k >= 0
        && graph.operand(a, k) == graph.operand(b, k)
        && areParallel(graph.operand(a, 1 - k), graph.operand(b, 1 - k), depth - 1);
  }

  private int product(int a, int b) {
    if (dependence.isFixed(a) || dependence.isFixed(b)) {
      return dependence.isFixed(a)
          ? signed(a, properties[b] & AFFINE)
          : signed(b, properties[a] & AFFINE);
    }
    return has(a, AFFINE) && has(b, AFFINE) ? square(a, b, DEPTH) | square(b, a, DEPTH) : 0;
  }

  /** Returns the bend of a × b, if a is b times some fixed factors. */
  private int square(int a, int b, int depth) {
    if (a == b) {
      return CONVEX;
    }
    if (depth > 0 && graph.op(a) == Op.NEG) {
      return opposite(square(graph.operand(a, 0), b, depth - 1));
    }
    int k = depth > 0 ? fixedFactor(a) : -1;
    return k < 0 ? 0 : signed(graph.operand(a, k), square(graph.operand(a, 1 - k), b, depth - 1));
  }

  /** Returns which operand is a fixed factor or divisor of the other, or -1. */
  private int fixedFactor(int node) {
    Op op = graph.op(node);
    if ((op == Op.MUL || op == Op.DIV) && dependence.isFixed(graph.operand(node, 1))) {
      return 1;
    }
    return op == Op.MUL && dependence.isFixed(graph.operand(node, 0)) ? 0 : -1;
  }

  private int power(int base, int exponent) {
    if (!dependence.isFixed(exponent)) {
      boolean positive = ranges.isNonNegative(base) && !ranges.isNonPositive(base);
      return dependence.isFixed(base) && has(exponent, AFFINE) && positive ? LOG_AFFINE : 0;
    }
    boolean even =
        graph.isConstant(exponent) && graph.value(exponent) > 0 && graph.value(exponent) % 2 == 0;
    return (even && has(base, AFFINE) ? CONVEX : 0)
        | signed(exponent, properties[base] & LOG_AFFINE);
  }

  /** Returns what is left of some properties, after a factor that has this node's sign. */
  private int signed(int node, int held) {
    return (ranges.isNonNegative(node) ? held : 0)
        | (ranges.isNonPositive(node) ? opposite(held) : 0)
        | (held & opposite(held));
  }

  private static int opposite(int held) {
    return (held & (CONVEX | LOG_CONVEX)) << 1 | (held & (CONCAVE | LOG_CONCAVE)) >> 1;
  }

  private static int exponential(int held) {
    return (held & AFFINE) << 2;
  }
}
