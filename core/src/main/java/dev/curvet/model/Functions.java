package dev.curvet.model;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;

/**
 * Functions of reals, for static import. Each is differentiable to third order and stable at the
 * extremes. A constant argument outside a function's domain is an {@link IllegalArgumentException}.
 */
public final class Functions {
  private Functions() {}

  /** Returns 1 − x. */
  public static Real oneMinus(Number x) {
    return Real.apply("oneMinus", Maths::oneMinus, x);
  }

  /** Returns x². */
  public static Real square(Number x) {
    return Real.apply("square", Maths::square, x);
  }

  /** Returns base to the power exponent. Only a constant, whole exponent allows a negative base. */
  public static Real pow(Number base, Number exponent) {
    return Real.apply("pow", Maths::pow, Real.unwrap(base), Real.unwrap(exponent));
  }

  /** Returns the square root. */
  public static Real sqrt(Number x) {
    return Real.apply("sqrt", Maths::sqrt, x);
  }

  /** Returns e to the power x. */
  public static Real exp(Number x) {
    return Real.apply("exp", Maths::exp, x);
  }

  /** Returns exp(x) − 1, accurately near 0. */
  public static Real expm1(Number x) {
    return Real.apply("expm1", Maths::expm1, x);
  }

  /** Returns the natural logarithm. That of an exponential or a probability never underflows. */
  public static Real log(Number x) {
    return Real.apply("log", Maths::log, x);
  }

  /** Returns log(1 + x), accurately near 0. */
  public static Real log1p(Number x) {
    return Real.apply("log1p", Maths::log1p, x);
  }

  /** Returns log(1 − x), accurately near 0. */
  public static Real log1m(Number x) {
    return Real.apply("log1m", Maths::log1m, x);
  }

  /** Returns log(p / (1 − p)). */
  public static Real logit(Number p) {
    return Real.apply("logit", Maths::logit, p);
  }

  /** Returns 1 / (1 + exp(−x)). */
  public static Real invLogit(Number x) {
    return Real.apply("invLogit", Maths::invLogit, x);
  }

  /** Returns log(1 + exp(x)). */
  public static Real softplus(Number x) {
    return Real.apply("softplus", Maths::softplus, x);
  }

  /** Returns log(exp(a) + exp(b)). */
  public static Real logSumExp(Number a, Number b) {
    return Real.apply("logSumExp", Maths::logSumExp, Real.unwrap(a), Real.unwrap(b));
  }

  /** Returns the log of the sum of the elements' exponentials. */
  public static Real logSumExp(Reals x) {
    return new Real(Maths.logSumExp(x.tensor()));
  }

  /** Returns the hyperbolic tangent. */
  public static Real tanh(Number x) {
    return Real.apply("tanh", Maths::tanh, x);
  }

  /** Returns the sine of an angle in radians. */
  public static Real sin(Number x) {
    return Real.apply("sin", Maths::sin, x);
  }

  /** Returns the cosine of an angle in radians. */
  public static Real cos(Number x) {
    return Real.apply("cos", Maths::cos, x);
  }

  /** Returns the log of the gamma function, for x &gt; 0. */
  public static Real lgamma(Number x) {
    return Real.apply("lgamma", Maths::lgamma, x);
  }

  /** Returns the standard normal distribution function. */
  public static Real normalCdf(Number x) {
    return Real.apply("normalCdf", Maths::normalCdf, x);
  }

  /** Returns the log of {@link #normalCdf}, accurately far into the lower tail. */
  public static Real logNormalCdf(Number x) {
    return Real.apply("logNormalCdf", Maths::logNormalCdf, x);
  }

  /**
   * Returns one of two values. An expression that is not chosen has no effect, even where it is
   * NaN.
   */
  public static Real where(Condition condition, Number ifTrue, Number ifFalse) {
    String role = "a branch of where";
    return new Real(
        condition.comparison.select(Real.of(ifTrue, role).scalar, Real.of(ifFalse, role).scalar));
  }

  /** Returns the sum of the arguments. */
  public static Real sum(Number... terms) {
    return sum(Reals.of(terms));
  }

  /** Returns the sum of the elements. */
  public static Real sum(Reals x) {
    return Real.checked(Maths.sum(x.tensor()), "sum", x);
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
    return Real.checked(
        Algebra.dot(predictors, coefficients.tensor().elements()), "dot", coefficients);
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
