package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.Arrays;

/** Bounds on each node, wherever the density is positive, by interval arithmetic. */
final class Ranges {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final double[] low;
  final double[] high;
  private final TermGraph terms;
  private final Graph graph;

  Ranges(TermGraph terms) {
    this.terms = terms;
    graph = terms.graph;
    low = new double[terms.size];
    high = new double[terms.size];
    Arrays.fill(low, -INFINITY);
    Arrays.fill(high, INFINITY);
    for (int k = 0; k < terms.roots.length; k++) {
      learnFromSupport(terms.roots[k], terms.weights[k]);
    }
    for (int node : terms.nodes) {
      bound(node);
    }
  }

  boolean isNonNegative(int node) {
    return low[node] >= 0;
  }

  boolean isNonPositive(int node) {
    return high[node] <= 0;
  }

  /** Returns the least product of a number from a to b and one from c to d. */
  static double leastProduct(double a, double b, double c, double d) {
    return Math.min(Math.min(times(a, c), times(a, d)), Math.min(times(b, c), times(b, d)));
  }

  static double greatestProduct(double a, double b, double c, double d) {
    return -leastProduct(-b, -a, c, d);
  }

  double leastInverse(int node) {
    return low[node] >= 0 ? 1 / Math.abs(high[node]) : -greatestSize(-high[node]);
  }

  double greatestInverse(int node) {
    return high[node] <= 0 ? -1 / Math.abs(low[node]) : greatestSize(low[node]);
  }

  /** Returns the largest size of 1 / x, for x at least this. */
  private static double greatestSize(double least) {
    return least > 0 ? 1 / least : INFINITY;
  }

  /** An infinite bound is never reached, so its product with zero is zero. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /** A summand that is a logarithm, or the guard of a distribution's argument, bounds a node. */
  private void learnFromSupport(int root, double weight) {
    if (graph.op(root) == Op.LOG && weight != 0) {
      narrow(graph.operand(root, 0), 0, INFINITY);
    } else if (graph.op(root) == Op.WHERE && weight > 0) {
      if (terms.is(graph.operand(root, 3), -INFINITY)) {
        order(graph.operand(root, 0), graph.operand(root, 1));
      } else if (terms.is(graph.operand(root, 2), -INFINITY)) {
        order(graph.operand(root, 1), graph.operand(root, 0));
      }
    }
  }

  private void order(int lesser, int greater) {
    if (graph.isConstant(lesser)) {
      narrow(greater, graph.value(lesser), INFINITY);
    } else if (graph.isConstant(greater)) {
      narrow(lesser, -INFINITY, graph.value(greater));
    }
  }

  private void bound(int node) {
    Op op = graph.op(node);
    int count = graph.operandCount(node);
    if (op == Op.CONSTANT) {
      narrow(node, graph.value(node), graph.value(node));
    } else if (graph.isLinear(node)) {
      double least = 0;
      double greatest = 0;
      for (int k = 0; k < count; k++) {
        double slope = graph.slope(node, k);
        int operand = graph.operand(node, k);
        least += times(slope, slope < 0 ? high[operand] : low[operand]);
        greatest += times(slope, slope < 0 ? low[operand] : high[operand]);
      }
      narrow(node, least, greatest);
    } else if (count > 0) {
      boundFunction(node, op, graph.operand(node, 0), graph.operand(node, count - 1));
    }
  }

  private void boundFunction(int node, Op op, int a, int b) {
    switch (op) {
      case MUL -> {
        product(node, a, low[b], high[b]);
        narrow(node, a == b ? 0 : -INFINITY, INFINITY);
      }
      case DIV -> product(node, a, leastInverse(b), greatestInverse(b));
      case POW -> {
        if (terms.is(b, 2)) {
          product(node, a, low[a], high[a]);
        }
        boolean odd = graph.isConstant(b) && Math.abs(graph.value(b) % 2) == 1;
        narrow(node, isNonNegative(a) || (graph.isConstant(b) && !odd) ? 0 : -INFINITY, INFINITY);
      }
      case WHERE -> {
        int ifLess = graph.operand(node, 2);
        narrow(node, Math.min(low[ifLess], low[b]), Math.max(high[ifLess], high[b]));
      }
      case LOG, SQRT -> narrow(node, op.apply(Math.max(0, low[a])), op.apply(high[a]));
      case LOG1P -> narrow(node, op.apply(Math.max(-1, low[a])), op.apply(high[a]));
      case EXP, EXPM1, INV_LOGIT, SOFTPLUS, TANH, NORMAL_CDF ->
          narrow(node, op.apply(low[a]), op.apply(high[a]));
      case LOG_NORMAL_CDF -> narrow(node, -INFINITY, 0);
      case SIN, COS -> narrow(node, -1, 1);
      default -> {}
    }
  }

  private void product(int node, int a, double least, double greatest) {
    narrow(
        node,
        leastProduct(low[a], high[a], least, greatest),
        greatestProduct(low[a], high[a], least, greatest));
  }

  /** A bound that is NaN says nothing. */
  private void narrow(int node, double least, double greatest) {
    low[node] = least > low[node] ? least : low[node];
    high[node] = greatest < high[node] ? greatest : high[node];
  }
}
