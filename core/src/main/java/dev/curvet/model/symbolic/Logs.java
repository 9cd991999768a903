package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Op;
import dev.curvet.model.symbolic.Scalar.Form;
import java.util.Objects;

/**
 * Logarithms and powers, taken symbolically where the argument's form allows.
 *
 * <p>The results are cheaper than the plain ones and stay finite where the argument itself would
 * underflow. No rule makes a number out of the log of a negative one.
 */
public final class Logs {
  private Logs() {}

  /** Returns whether x is the value of a symmetric distribution function. */
  public static boolean isProbability(Scalar x) {
    return x.is(Op.INV_LOGIT) || x.is(Op.NORMAL_CDF);
  }

  public static Scalar log(Scalar x) {
    Form form = x.form;
    if (form == null) {
      return Algebra.unary(Op.LOG, x);
    }
    Scalar a = form.left();
    Scalar b = form.right();
    return switch (form.op()) {
      case EXP -> a;
      case INV_LOGIT -> Maths.softplus(a.negate()).negate();
      case NORMAL_CDF -> Maths.logNormalCdf(a);
      case SQRT -> log(a).times(0.5);
      case MUL -> splits(a, b) ? log(a).plus(log(b)) : Algebra.unary(Op.LOG, x);
      case DIV -> splits(a, b) ? log(a).minus(log(b)) : Algebra.unary(Op.LOG, x);
      case SUB -> logDifference(a, b);
      case POW -> needsPositiveBase(form) ? b.times(log(a)) : Algebra.unary(Op.LOG, x);
      default -> Algebra.unary(Op.LOG, x);
    };
  }

  /** Returns log(1 − x). */
  public static Scalar log1m(Scalar x) {
    return isProbability(x) || x.is(Op.EXP)
        ? log(Scalar.ONE.minus(x))
        : Algebra.unary(Op.LOG1P, x.negate());
  }

  /** Returns whether a − b would cancel in a tail, and has a log that does not. */
  static boolean isTailDifference(Scalar a, Scalar b) {
    return b.form != null
        && (b.is(Op.EXP) ? a.is(1) || a.is(Op.EXP) : isProbability(b) && a.is(b.form.op()));
  }

  private static Scalar logDifference(Scalar a, Scalar b) {
    if (b.is(Op.EXP)) {
      return logDiffExp(log(a), log(b));
    }
    return b.is(Op.INV_LOGIT)
        ? Maths.logInvLogitDiff(argument(a), argument(b))
        : Maths.logNormalMass(argument(b), argument(a));
  }

  /** Returns log(exp a − exp b). */
  static Scalar logDiffExp(Scalar a, Scalar b) {
    if (a.is(Op.LOG_NORMAL_CDF) && b.is(Op.LOG_NORMAL_CDF)) {
      return Maths.logNormalMass(argument(b), argument(a));
    }
    if (b.is(Double.NEGATIVE_INFINITY)) {
      return a;
    }
    if (a.is(0)) {
      return b.is(Op.LOG_NORMAL_CDF)
          ? Maths.logNormalCdf(argument(b).negate())
          : Algebra.unary(Op.LOG1M_EXP, b);
    }
    return a.plus(Algebra.unary(Op.LOG1M_EXP, b.minus(a)));
  }

  private static Scalar argument(Scalar function) {
    return Objects.requireNonNull(function.form).left();
  }

  /** Returns weight × log, taking 0 × log 0 for 0. */
  public static Scalar weighted(Scalar weight, Scalar log) {
    if (weight.is(0)) {
      return Scalar.ZERO;
    }
    return log.is(Double.NEGATIVE_INFINITY) && weight.isPositive() ? log : weight.times(log);
  }

  /** Returns 1 / x for a scale x. */
  public static Scalar inverse(Scalar x) {
    return negativePower(x, 1);
  }

  /** Returns 1 / x² for a scale x. */
  public static Scalar inverseSquare(Scalar x) {
    return negativePower(x, 2);
  }

  private static Scalar negativePower(Scalar x, int power) {
    Form form = x.form;
    if (form != null) {
      Scalar a = form.left();
      Scalar b = form.right();
      if (form.op() == Op.SQRT && power == 2) {
        return negativePower(a, 1);
      }
      // Data stay outside the exponential, so that terms with one scale can share it.
      if (form.op() == Op.MUL && (a.isConstant() || b.isConstant())) {
        return negativePower(a, power).times(negativePower(b, power));
      }
      if (form.op() == Op.DIV && b.isConstant()) {
        return negativePower(a, power).times(power == 2 ? b.times(b) : b);
      }
      if (isExponential(x)) {
        return Maths.exp(log(x).times(-power));
      }
    }
    return Scalar.ONE.div(power == 2 ? x.times(x) : x);
  }

  /** Returns whether x costs an exponential anyway, and its log does not. */
  private static boolean isExponential(Scalar x) {
    Form form = x.form;
    if (form == null) {
      return false;
    }
    return switch (form.op()) {
      case EXP -> true;
      case POW -> !form.right().isConstant();
      case MUL, DIV ->
          splits(form.left(), form.right())
              && (isExponential(form.left()) || isExponential(form.right()));
      default -> false;
    };
  }

  /** Returns whether log(ab) = log a + log b is safe and costs no further logarithm. */
  private static boolean splits(Scalar a, Scalar b) {
    return !(a.value <= 0 || b.value <= 0) && (hasFreeLog(a) || hasFreeLog(b));
  }

  private static boolean hasFreeLog(Scalar x) {
    return x.isPositive()
        && (x.isConstant() || isExponential(x) || isProbability(x) || x.is(Op.MUL));
  }

  private static boolean needsPositiveBase(Form power) {
    double exponent = power.right().value;
    return power.left().isPositive() || (!power.left().isConstant() && exponent % 1 != 0);
  }
}
