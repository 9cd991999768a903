package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Op;
import java.util.function.IntFunction;

/** Functions of scalars. Outside its domain a function is NaN. */
public final class Maths {
  public static final double LOG_2 = StrictMath.log(2);
  public static final double LOG_PI = StrictMath.log(Math.PI);
  public static final double LOG_SQRT_2PI = StrictMath.log(2 * Math.PI) / 2;

  private Maths() {}

  public static Scalar oneMinus(Scalar x) {
    return Scalar.ONE.minus(x);
  }

  public static Scalar square(Scalar x) {
    return x.times(x);
  }

  public static Scalar pow(Scalar base, Scalar exponent) {
    return Algebra.binary(Op.POW, base, exponent);
  }

  public static Scalar log(Scalar x) {
    return Logs.log(x);
  }

  public static Scalar log1m(Scalar x) {
    return Logs.log1m(x);
  }

  public static Scalar logit(Scalar p) {
    return p.form != null && p.is(Op.INV_LOGIT) ? p.form.left() : log(p).minus(log1m(p));
  }

  public static Scalar sqrt(Scalar x) {
    return Algebra.unary(Op.SQRT, x);
  }

  public static Scalar exp(Scalar x) {
    return Algebra.unary(Op.EXP, x);
  }

  public static Scalar expm1(Scalar x) {
    return Algebra.unary(Op.EXPM1, x);
  }

  public static Scalar log1p(Scalar x) {
    return Algebra.unary(Op.LOG1P, x);
  }

  public static Scalar invLogit(Scalar x) {
    return Algebra.unary(Op.INV_LOGIT, x);
  }

  public static Scalar softplus(Scalar x) {
    return Algebra.unary(Op.SOFTPLUS, x);
  }

  public static Scalar tanh(Scalar x) {
    return Algebra.unary(Op.TANH, x);
  }

  public static Scalar sin(Scalar x) {
    return Algebra.unary(Op.SIN, x);
  }

  public static Scalar cos(Scalar x) {
    return Algebra.unary(Op.COS, x);
  }

  public static Scalar lgamma(Scalar x) {
    return Algebra.unary(Op.LGAMMA, x);
  }

  public static Scalar normalCdf(Scalar x) {
    return Algebra.unary(Op.NORMAL_CDF, x);
  }

  public static Scalar logNormalCdf(Scalar x) {
    return Algebra.unary(Op.LOG_NORMAL_CDF, x);
  }

  public static Scalar logSumExp(Scalar a, Scalar b) {
    return Algebra.binary(Op.LOG_SUM_EXP, a, b);
  }

  public static Scalar logSumExp(Tensor x) {
    return logSumExp(x, 0, x.size());
  }

  /** Halves the range, so that the expression is no deeper than the log of its length. */
  private static Scalar logSumExp(Tensor x, int from, int to) {
    if (to - from <= 1) {
      return from == to ? Scalar.IMPOSSIBLE : x.get(from);
    }
    int middle = (from + to) >>> 1;
    return logSumExp(logSumExp(x, from, middle), logSumExp(x, middle, to));
  }

  public static Scalar sum(Tensor x) {
    return Algebra.sum(x.elements());
  }

  /** Returns the sum of {@code term.apply(k)} for k below {@code count}. */
  public static Scalar sum(int count, IntFunction<Scalar> term) {
    return sum(Tensor.vector(count, term));
  }

  /** Returns log(Γ(a + b) / (Γ(a) aᵇ)), which tends to 0 as a grows. */
  public static Scalar logGammaRatio(Scalar a, double b) {
    Scalar top = a.plus(b);
    return top.minus(0.5)
        .times(log1p(Scalar.of(b).div(a)))
        .plus(stirlingError(top).minus(stirlingError(a)))
        .minus(b);
  }

  public static Scalar floor(Scalar x) {
    return Algebra.unary(Op.FLOOR, x);
  }

  public static Scalar atan(Scalar x) {
    return Algebra.unary(Op.ATAN, x);
  }

  /** Returns log(1 − exp(−exp x)). */
  public static Scalar log1mExpMinusExp(Scalar x) {
    return Algebra.unary(Op.LOG1M_EXP_MINUS_EXP, x);
  }

  public static Scalar abs(Scalar x) {
    return x.atMost(0).choose(() -> Scalar.ZERO.minus(x), () -> x);
  }

  /** Returns the larger, or where one is the constant NaN, the other. */
  public static Scalar max(Scalar a, Scalar b) {
    return a.isNaN() ? b : b.isNaN() ? a : a.lessThan(b).select(b, a);
  }

  /** See {@link #max}. */
  public static Scalar min(Scalar a, Scalar b) {
    return a.isNaN() ? b : b.isNaN() ? a : b.lessThan(a).select(b, a);
  }

  public static Scalar log1mExp(Scalar x) {
    return Logs.logDiffExp(Scalar.ZERO, x);
  }

  public static Scalar logDiffExp(Scalar a, Scalar b) {
    return Logs.logDiffExp(a, b);
  }

  public static Scalar logInvLogit(Scalar x) {
    return softplus(x.negate()).negate();
  }

  /** Returns log(invLogit(upper) − invLogit(lower)). */
  public static Scalar logInvLogitDiff(Scalar upper, Scalar lower) {
    return logInvLogit(upper).minus(softplus(lower)).plus(log1mExp(lower.minus(upper)));
  }

  /** Returns the log of the standard normal's mass between two bounds. */
  public static Scalar logNormalMass(Scalar lower, Scalar upper) {
    if (lower.is(Double.NEGATIVE_INFINITY) || upper.is(Double.POSITIVE_INFINITY)) {
      return logNormalCdf(upper.is(Double.POSITIVE_INFINITY) ? lower.negate() : upper);
    }
    return Algebra.formula(Op.LOG_NORMAL_MASS, lower, upper);
  }

  /** Returns log B(a, b), by way of Stirling's formula, whose large terms cancel on paper. */
  public static Scalar logBeta(Scalar a, Scalar b) {
    Scalar total = a.plus(b);
    return stirlingError(a)
        .plus(stirlingError(b))
        .minus(stirlingError(total))
        .minus(a.minus(0.5).times(log1p(b.div(a))))
        .minus(b.minus(0.5).times(log1p(a.div(b))))
        .minus(log(total).times(0.5))
        .plus(LOG_SQRT_2PI);
  }

  /** Returns log(Γ(x + n) / Γ(x)), in the same way. */
  public static Scalar logRisingFactorial(Scalar x, Scalar n) {
    Scalar top = x.plus(n);
    return x.minus(0.5)
        .times(log1p(n.div(x)))
        .plus(n.times(log(top).minus(1)))
        .plus(stirlingError(top).minus(stirlingError(x)));
  }

  /** Returns the log of the binomial coefficient, for any reals with −1 ≤ k ≤ n + 1. */
  public static Scalar logChoose(Scalar n, Scalar k) {
    if (k.is(0) || k.value == n.value) {
      return Scalar.ZERO;
    }
    if (k.is(-1) || k.value == n.value + 1) {
      return Scalar.IMPOSSIBLE;
    }
    return log1p(n).plus(logBeta(k.plus(1), n.minus(k).plus(1))).negate();
  }

  /** Returns the log of the multivariate gamma function. */
  public static Scalar logMultiGamma(int dimension, Scalar x) {
    return sum(dimension, j -> lgamma(x.minus(j / 2.0)))
        .plus(dimension * (dimension - 1.0) / 4 * LOG_PI);
  }

  /** Returns the log of one tail of the gamma distribution with scale 1, at exp(logX). */
  public static Scalar logGammaTail(Scalar shape, Scalar logX, boolean upper) {
    return Algebra.formula(upper ? Op.LOG_GAMMA_CCDF : Op.LOG_GAMMA_CDF, shape, logX);
  }

  /** Returns the log of one tail of the beta distribution, at the number with these log odds. */
  public static Scalar logBetaTail(Scalar a, Scalar b, Scalar logOdds, boolean upper) {
    return upper
        ? Algebra.formula(Op.LOG_BETA_CDF, b, a, logOdds.negate())
        : Algebra.formula(Op.LOG_BETA_CDF, a, b, logOdds);
  }

  private static Scalar stirlingError(Scalar x) {
    return Algebra.unary(Op.STIRLING_ERROR, x);
  }
}
