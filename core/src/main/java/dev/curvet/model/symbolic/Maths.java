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
    Scalar direct = lgamma(top).minus(lgamma(a)).minus(log(a).times(b));
    // Stirling's series, where the two lgammas would cancel.
    Scalar series =
        top.minus(0.5)
            .times(log1p(Scalar.of(b).div(a)))
            .minus(Scalar.of(b / 12).div(a).div(top).plus(b));
    return a.lessThan(1e4).select(direct, series);
  }

  public static Scalar logBeta(Scalar a, Scalar b) {
    return lgamma(a).plus(lgamma(b)).minus(lgamma(a.plus(b)));
  }
}
