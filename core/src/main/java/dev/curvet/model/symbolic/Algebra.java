package dev.curvet.model.symbolic;

import static dev.curvet.model.symbolic.Scalar.ZERO;

import dev.curvet.compile.graph.Op;
import dev.curvet.model.symbolic.Scalar.Form;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds the graph's nodes from scalars. Constants are folded by the rules of IEEE 754. */
public final class Algebra {
  /** Bounds the recursion of {@link Logs}, and what a real keeps alive. */
  private static final int MAX_DEPTH = 8;

  private Algebra() {}

  public static Scalar unary(Op op, Scalar a) {
    Scope scope = a.scope;
    if (scope == null) {
      return Scalar.of(op.apply(a.value));
    }
    if (op == Op.SQRT && a.form != null && a.is(Op.MUL)) {
      // A spectral density underflows, and the derivatives of its root would overflow.
      boolean first = !a.form.right().is(Op.EXP);
      Scalar decay = first ? a.form.left() : a.form.right();
      if (decay.is(Op.EXP)) {
        return unary(op, first ? a.form.right() : a.form.left())
            .times(unary(Op.EXP, Logs.log(decay).times(0.5)));
      }
    }
    return scope.withForm(scope.graph.unary(op, scope.node(a)), form(op, a, a), a);
  }

  public static Scalar binary(Op op, Scalar a, Scalar b) {
    Scope scope = Scope.of(a, b);
    if (scope == null) {
      return Scalar.of(op.apply(a.value, b.value));
    }
    if (op != Op.POW && (a.isInfinite() || b.isInfinite())) {
      return withInfinity(op, a, b);
    }
    if (op == Op.SUB && a.is(1) && b.form != null && Logs.isProbability(b)) {
      return unary(b.form.op(), b.form.left().negate()); // 1 − F(x) = F(−x), with no cancellation
    }
    if (op == Op.SUB && b.is(0) && (Logs.isProbability(a) || a.is(Op.EXP))) {
      return a; // as when a lower bound is infinite
    }
    Scalar merged =
        op == Op.ADD || op == Op.SUB ? GammaPairs.merge(scope, a, op == Op.ADD ? 1 : -1, b) : null;
    if (merged != null) {
      return merged;
    }
    int[] nodes = scope.nodes(a, b);
    return scope.withForm(scope.graph.binary(op, nodes[0], nodes[1]), form(op, a, b), a, b);
  }

  public static Scalar formula(Op op, Scalar... operands) {
    Scope scope = Scope.of(operands);
    return scope == null
        ? Scalar.of(op.partial(k -> operands[k].value, 0))
        : scope.wrap(scope.graph.formula(op, scope.nodes(operands)), operands);
  }

  public static Scalar where(Scalar a, Scalar b, Scalar ifLess, Scalar otherwise) {
    Scope scope = Scope.of(a, b);
    if (scope == null) {
      return a.value < b.value ? ifLess : otherwise;
    }
    if (a.isInfinite() || b.isInfinite()) {
      return a.value < 0 || b.value > 0 ? ifLess : otherwise;
    }
    scope = Objects.requireNonNull(Scope.of(a, b, ifLess, otherwise));
    int[] n = scope.nodes(a, b, ifLess, otherwise);
    return scope.wrap(scope.graph.where(n[0], n[1], n[2], n[3]), a, b, ifLess, otherwise);
  }

  public static Scalar sum(Scalar... terms) {
    if (terms.length == 1) {
      return terms[0];
    }
    Scope scope = Scope.of(terms);
    if (scope == null || Arrays.stream(terms).anyMatch(t -> Double.isInfinite(t.value))) {
      return Arrays.stream(terms).reduce(ZERO, Scalar::plus);
    }
    return scope.wrap(scope.graph.sum(scope.nodes(terms)), terms);
  }

  /** The weights must be finite, and as many as the terms. */
  public static Scalar dot(double[] weights, Scalar[] terms) {
    Scope scope = Scope.of(terms);
    if (scope == null) {
      Scalar total = ZERO;
      for (int i = 0; i < terms.length; i++) {
        total = total.plus(terms[i].times(weights[i]));
      }
      return total;
    }
    return scope.wrap(scope.graph.dot(weights, scope.nodes(terms)), terms);
  }

  /** Takes the operand that is not constant for finite, so that no derivative meets an infinity. */
  private static Scalar withInfinity(Op op, Scalar a, Scalar b) {
    boolean first = a.isInfinite();
    Scalar infinity = first ? a : b;
    Scalar other = first ? b : a;
    return switch (op) {
      case ADD -> infinity;
      case SUB -> first ? a : b.negate();
      case LOG_SUM_EXP -> infinity.value < 0 ? other : infinity;
      default -> {
        if (op == Op.DIV && !first) {
          yield ZERO;
        }
        yield other.isPositive() ? infinity : where(other, ZERO, infinity.negate(), infinity);
      }
    };
  }

  private static @Nullable Form form(Op op, Scalar a, Scalar b) {
    return switch (op) {
      case EXP -> new Form(op, a.is(Op.LOG_NORMAL_CDF) ? a : bare(a), ZERO, true, 1);
      case INV_LOGIT, NORMAL_CDF, SOFTPLUS -> new Form(op, bare(a), ZERO, true, 1);
      case LOG_NORMAL_CDF -> new Form(op, bare(a), ZERO, false, 1);
      case SUB -> Logs.isTailDifference(a, b) ? new Form(op, a, b, false, 1) : null;
      case SQRT, POW -> nested(op, a, b, a.isPositive());
      case MUL, DIV ->
          a.isPositive() || b.isPositive()
              ? nested(op, a, b, a.isPositive() && b.isPositive())
              : null;
      case ADD -> a.isPositive() && b.isPositive() ? new Form(op, ZERO, ZERO, true, 1) : null;
      default -> null;
    };
  }

  private static @Nullable Form nested(Op op, Scalar a, Scalar b, boolean positive) {
    int depth = 1 + Math.max(depth(a), depth(b));
    return depth > MAX_DEPTH ? null : new Form(op, a, b, positive, depth);
  }

  private static int depth(Scalar real) {
    return real.form == null ? 0 : real.form.depth();
  }

  /** Returns the same value with no history, which a long recursion would otherwise pile up. */
  private static Scalar bare(Scalar real) {
    return real.scope == null || real.form == null
        ? real
        : new Scalar(real.scope, real.node, real.mention, null);
  }
}
