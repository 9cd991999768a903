package dev.curvet.model;

import dev.curvet.compile.graph.Op;

/**
 * Functions of reals, for static import. Each is differentiable to third order and stable at the
 * extremes. A constant argument outside a function's domain is an {@link IllegalArgumentException}.
 */
public final class Functions {
  private Functions() {}

  /** Returns 1 − x. */
  public static Real oneMinus(Number x) {
    return Algebra.ONE.minus(x);
  }

  /** Returns x². */
  public static Real square(Number x) {
    return Real.of(x, "the argument of square").times(x);
  }

  /** Returns base to the power exponent. Only a constant, whole exponent allows a negative base. */
  public static Real pow(Number base, Number exponent) {
    return Algebra.binary(
        Op.POW, Real.of(base, "the base of pow"), Real.of(exponent, "the exponent of pow"));
  }

  /** Returns the square root. */
  public static Real sqrt(Number x) {
    return Algebra.unary(Op.SQRT, Real.of(x, "the argument of sqrt"));
  }

  /** Returns e to the power x. */
  public static Real exp(Number x) {
    return Algebra.unary(Op.EXP, Real.of(x, "the argument of exp"));
  }

  /** Returns exp(x) − 1, accurately near 0. */
  public static Real expm1(Number x) {
    return Algebra.unary(Op.EXPM1, Real.of(x, "the argument of expm1"));
  }

  /** Returns the natural logarithm. That of an exponential or a probability never underflows. */
  public static Real log(Number x) {
    return Logs.log(Real.of(x, "the argument of log"));
  }

  /** Returns log(1 + x), accurately near 0. */
  public static Real log1p(Number x) {
    return Algebra.unary(Op.LOG1P, Real.of(x, "the argument of log1p"));
  }

  /** Returns log(1 − x), accurately near 0. */
  public static Real log1m(Number x) {
    return Logs.log1m(Real.of(x, "the argument of log1m"));
  }

  /** Returns log(p / (1 − p)). */
  public static Real logit(Number p) {
    Real real = Real.of(p, "the argument of logit");
    return real.form != null && real.is(Op.INV_LOGIT)
        ? real.form.left()
        : log(real).minus(log1m(real));
  }

  /** Returns 1 / (1 + exp(−x)). */
  public static Real invLogit(Number x) {
    return Algebra.unary(Op.INV_LOGIT, Real.of(x, "the argument of invLogit"));
  }

  /** Returns log(1 + exp(x)). */
  public static Real softplus(Number x) {
    return Algebra.unary(Op.SOFTPLUS, Real.of(x, "the argument of softplus"));
  }

  /** Returns log(exp(a) + exp(b)). */
  public static Real logSumExp(Number a, Number b) {
    String role = "an argument of logSumExp";
    return Algebra.binary(Op.LOG_SUM_EXP, Real.of(a, role), Real.of(b, role));
  }

  /** Returns the log of the sum of the elements' exponentials. */
  public static Real logSumExp(Reals x) {
    return logSumExp(x, 0, x.length());
  }

  /** Halves the range, so that the expression is no deeper than the log of its length. */
  private static Real logSumExp(Reals x, int from, int to) {
    if (to - from <= 1) {
      return from == to ? Algebra.IMPOSSIBLE : x.get(from);
    }
    int middle = (from + to) >>> 1;
    return logSumExp(logSumExp(x, from, middle), logSumExp(x, middle, to));
  }

  /** Returns the hyperbolic tangent. */
  public static Real tanh(Number x) {
    return Algebra.unary(Op.TANH, Real.of(x, "the argument of tanh"));
  }

  /** Returns the sine of an angle in radians. */
  public static Real sin(Number x) {
    return Algebra.unary(Op.SIN, Real.of(x, "the argument of sin"));
  }

  /** Returns the cosine of an angle in radians. */
  public static Real cos(Number x) {
    return Algebra.unary(Op.COS, Real.of(x, "the argument of cos"));
  }

  /** Returns the log of the gamma function, for x &gt; 0. */
  public static Real lgamma(Number x) {
    return Algebra.unary(Op.LGAMMA, Real.of(x, "the argument of lgamma"));
  }

  /** Returns the standard normal distribution function. */
  public static Real normalCdf(Number x) {
    return Algebra.unary(Op.NORMAL_CDF, Real.of(x, "the argument of normalCdf"));
  }

  /** Returns the log of {@link #normalCdf}, accurately far into the lower tail. */
  public static Real logNormalCdf(Number x) {
    return Algebra.unary(Op.LOG_NORMAL_CDF, Real.of(x, "the argument of logNormalCdf"));
  }

  /**
   * Returns one of two values. An expression that is not chosen has no effect, even where it is
   * NaN.
   */
  public static Real where(Condition condition, Number ifTrue, Number ifFalse) {
    String role = "a branch of where";
    return condition.select(Real.of(ifTrue, role), Real.of(ifFalse, role));
  }

  /** Returns the sum of the arguments. */
  public static Real sum(Number... terms) {
    return sum(Reals.of(terms));
  }

  /** Returns the sum of the elements. */
  public static Real sum(Reals x) {
    return Algebra.sum(x.elements);
  }

  /** Returns the linear predictor Σ predictors[i] × coefficients[i]. */
  public static Real dot(double[] predictors, Reals coefficients) {
    requireSameLength(predictors.length, coefficients);
    for (int i = 0; i < predictors.length; i++) {
      if (!Double.isFinite(predictors[i])) {
        throw Checks.bad(
            "predictor %d, which multiplies %s, is %s", i + 1, coefficients.get(i), predictors[i]);
      }
    }
    return Algebra.dot(predictors, coefficients.elements);
  }

  /** Returns Σ a[i] × b[i]. */
  public static Real dot(Reals a, Reals b) {
    requireSameLength(a.length(), b);
    return sum(Reals.generate(a.length(), i -> a.get(i).times(b.get(i))));
  }

  private static void requireSameLength(int length, Reals other) {
    if (length != other.length()) {
      throw Checks.bad("a dot product pairs %d values with %s", length, other);
    }
  }
}
