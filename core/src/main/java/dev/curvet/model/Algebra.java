package dev.curvet.model;

import dev.curvet.compile.graph.Op;
import dev.curvet.model.Real.Form;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds the graph's nodes from reals, and refuses constants that would poison a model. */
final class Algebra {
  static final Real ZERO = Real.of(0);
  static final Real ONE = Real.of(1);

  /** The log of probability zero. It is the one infinity that sums may hold. */
  static final Real IMPOSSIBLE = Real.of(Double.NEGATIVE_INFINITY);

  /** Bounds the recursion of {@link Logs}, and what a real keeps alive. */
  private static final int MAX_DEPTH = 8;

  private Algebra() {}

  static Real unary(Op op, Real a) {
    Scope scope = a.scope;
    if (scope == null) {
      double value = op.apply(a.value);
      if (Double.isNaN(value)) {
        throw Checks.bad("%s(%s) is not a number", name(op), a);
      }
      return Real.of(value);
    }
    return scope.wrap(scope.graph.unary(op, scope.node(a)), form(op, a, a), a);
  }

  static Real binary(Op op, Real a, Real b) {
    Scope scope = Scope.of(a, b);
    if (scope == null) {
      double value = op.apply(a.value, b.value);
      if (Double.isNaN(value)) {
        throw Checks.bad("%s(%s, %s) is not a number", name(op), a, b);
      }
      return Real.of(value);
    }
    if (Double.isInfinite(a.value) || Double.isInfinite(b.value)) {
      return withInfinity(op, a, b);
    }
    if (op == Op.DIV && b.is(0)) {
      throw Checks.bad("%s is divided by zero", a);
    }
    if (op == Op.SUB && a.is(1) && b.form != null && Logs.isProbability(b)) {
      return unary(b.form.op(), b.form.left().negate()); // 1 − F(x) = F(−x), with no cancellation
    }
    int[] nodes = scope.nodes(a, b);
    return scope.wrap(scope.graph.binary(op, nodes[0], nodes[1]), form(op, a, b), a, b);
  }

  static Real where(Real a, Real b, Real ifLess, Real otherwise) {
    Scope scope = Scope.of(a, b);
    if (scope == null) {
      return a.value < b.value ? ifLess : otherwise;
    }
    int[] n = scope.nodes(a, b, ifLess, otherwise);
    return scope.wrap(scope.graph.where(n[0], n[1], n[2], n[3]), null, a, b, ifLess, otherwise);
  }

  static Real sum(Real... terms) {
    if (terms.length == 1) {
      return terms[0];
    }
    Scope scope = Scope.of(terms);
    if (scope == null || Arrays.stream(terms).anyMatch(t -> Double.isInfinite(t.value))) {
      return Arrays.stream(terms).reduce(ZERO, Real::plus);
    }
    return scope.wrap(scope.graph.sum(scope.nodes(terms)), null, terms);
  }

  /** The weights must be finite, and as many as the terms. */
  static Real dot(double[] weights, Real[] terms) {
    Scope scope = Scope.of(terms);
    if (scope == null) {
      Real total = ZERO;
      for (int i = 0; i < terms.length; i++) {
        total = total.plus(terms[i].times(weights[i]));
      }
      return total;
    }
    return scope.wrap(scope.graph.dot(weights, scope.nodes(terms)), null, terms);
  }

  private static Real withInfinity(Op op, Real a, Real b) {
    boolean first = a.is(Double.NEGATIVE_INFINITY);
    if (first || b.is(Double.NEGATIVE_INFINITY)) {
      if (op == Op.ADD || (op == Op.SUB && first)) {
        return IMPOSSIBLE;
      }
      if (op == Op.LOG_SUM_EXP) {
        return first ? b : a;
      }
    }
    throw Checks.bad("%s(%s, %s) has an infinite operand", name(op), a, b);
  }

  private static @Nullable Form form(Op op, Real a, Real b) {
    return switch (op) {
      case EXP, INV_LOGIT, NORMAL_CDF, SOFTPLUS -> new Form(op, bare(a), ZERO, true, 1);
      case SQRT, POW -> nested(op, a, b, a.isPositive());
      case MUL, DIV ->
          a.isPositive() || b.isPositive()
              ? nested(op, a, b, a.isPositive() && b.isPositive())
              : null;
      case ADD -> a.isPositive() && b.isPositive() ? new Form(op, ZERO, ZERO, true, 1) : null;
      default -> null;
    };
  }

  private static @Nullable Form nested(Op op, Real a, Real b, boolean positive) {
    int depth = 1 + Math.max(depth(a), depth(b));
    return depth > MAX_DEPTH ? null : new Form(op, a, b, positive, depth);
  }

  private static int depth(Real real) {
    return real.form == null ? 0 : real.form.depth();
  }

  /** Returns the same value with no history, which a long recursion would otherwise pile up. */
  private static Real bare(Real real) {
    return real.scope == null || real.form == null
        ? real
        : new Real(real.scope, real.node, real.mention, null);
  }

  private static String name(Op op) {
    return op.name().toLowerCase(Locale.ROOT);
  }
}
