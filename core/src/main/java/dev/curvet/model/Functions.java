package dev.curvet.model;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.StanFunctions;
import java.util.Arrays;
import java.util.Objects;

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

  // A namesake of a method of Math takes a Real, so that both classes can be imported at once.

  /** Returns the absolute value. */
  public static Real abs(Real x) {
    return call("abs", "abs", x);
  }

  /** Returns the larger. */
  public static Real max(Real a, Number b) {
    return call("max", "fmax", a, b);
  }

  /** Returns the smaller. */
  public static Real min(Real a, Number b) {
    return call("min", "fmin", a, b);
  }

  /** Returns the largest whole number that is not above x. Its slope is 0. */
  public static Real floor(Real x) {
    return call("floor", "floor", x);
  }

  /** Returns the cube root. */
  public static Real cbrt(Real x) {
    return call("cbrt", "cbrt", x);
  }

  /** Returns √(a² + b²). */
  public static Real hypot(Real a, Number b) {
    return call("hypot", "hypot", a, b);
  }

  /** Returns the tangent of an angle in radians. */
  public static Real tan(Real x) {
    return call("tan", "tan", x);
  }

  /** Returns the inverse sine. */
  public static Real asin(Real x) {
    return call("asin", "asin", x);
  }

  /** Returns the inverse cosine. */
  public static Real acos(Real x) {
    return call("acos", "acos", x);
  }

  /** Returns the inverse tangent. */
  public static Real atan(Real x) {
    return call("atan", "atan", x);
  }

  /** Returns the angle of the point (x, y), from −π to π. */
  public static Real atan2(Real y, Number x) {
    return call("atan2", "atan2", y, x);
  }

  /** Returns the hyperbolic sine. */
  public static Real sinh(Real x) {
    return call("sinh", "sinh", x);
  }

  /** Returns the hyperbolic cosine. */
  public static Real cosh(Real x) {
    return call("cosh", "cosh", x);
  }

  /** Returns the inverse hyperbolic sine. */
  public static Real asinh(Number x) {
    return call("asinh", "asinh", x);
  }

  /** Returns the inverse hyperbolic cosine. */
  public static Real acosh(Number x) {
    return call("acosh", "acosh", x);
  }

  /** Returns the inverse hyperbolic tangent. */
  public static Real atanh(Number x) {
    return call("atanh", "atanh", x);
  }

  /** Returns log(1 − exp(x)). */
  public static Real log1mExp(Number x) {
    return call("log1mExp", "log1m_exp", x);
  }

  /** Returns log(exp(a) − exp(b)). */
  public static Real logDiffExp(Number a, Number b) {
    return call("logDiffExp", "log_diff_exp", a, b);
  }

  /** Returns 1 − exp(−exp(x)). */
  public static Real invCloglog(Number x) {
    return call("invCloglog", "inv_cloglog", x);
  }

  /** Returns the error function. */
  public static Real erf(Number x) {
    return call("erf", "erf", x);
  }

  /** Returns 1 − erf(x), accurately in the tail. */
  public static Real erfc(Number x) {
    return call("erfc", "erfc", x);
  }

  /** Returns the inverse of {@link #normalCdf}. */
  public static Real normalQuantile(Number p) {
    return call("normalQuantile", "inv_Phi", p);
  }

  /** Returns the inverse of {@link #logNormalCdf}. */
  public static Real normalQuantileOfLog(Number logP) {
    return call("normalQuantileOfLog", "std_normal_log_qf", logP);
  }

  /** Returns Owen's T function. */
  public static Real owensT(Number h, Number a) {
    return call("owensT", "owens_t", h, a);
  }

  /** Returns the derivative of log |Γ(x)|. */
  public static Real digamma(Number x) {
    return call("digamma", "digamma", x);
  }

  /** Returns the derivative of {@link #digamma}. */
  public static Real trigamma(Number x) {
    return call("trigamma", "trigamma", x);
  }

  /** Returns the log of the beta function, accurately however large a or b is. */
  public static Real logBeta(Number a, Number b) {
    return call("logBeta", "lbeta", a, b);
  }

  /** Returns the log of the binomial coefficient, for any reals with −1 ≤ k ≤ n + 1. */
  public static Real logChoose(Number n, Number k) {
    return call("logChoose", "lchoose", n, k);
  }

  /** Returns lgamma(x + n) − lgamma(x), accurately however large x is. */
  public static Real logRisingFactorial(Number x, Number n) {
    return call("logRisingFactorial", "log_rising_factorial", x, n);
  }

  /** Returns the regularised lower incomplete gamma function. Its log never underflows. */
  public static Real gammaP(Number shape, Number x) {
    return call("gammaP", "gamma_p", shape, x);
  }

  /** Returns 1 − {@link #gammaP}, accurately in the tail. */
  public static Real gammaQ(Number shape, Number x) {
    return call("gammaQ", "gamma_q", shape, x);
  }

  /** Returns the regularised incomplete beta function. Its log never underflows. */
  public static Real incompleteBeta(Number a, Number b, Number x) {
    return call("incompleteBeta", "inc_beta", a, b, x);
  }

  /** Returns the x at which {@link #incompleteBeta} is p. */
  public static Real inverseIncompleteBeta(Number a, Number b, Number p) {
    return call("inverseIncompleteBeta", "inv_inc_beta", a, b, p);
  }

  /** Returns the w of at least −1 with w exp(w) = x. */
  public static Real lambertW(Number x) {
    return call("lambertW", "lambert_w0", x);
  }

  /** Returns the log of the modified Bessel function of the first kind. */
  public static Real logBesselI(Number order, Number x) {
    return call("logBesselI", "log_modified_bessel_first_kind", order, x);
  }

  /** Returns the Bessel function of the first kind. */
  public static Real besselJ(int order, Number x) {
    return call("besselJ", "bessel_first_kind", order, x);
  }

  /** Returns the Bessel function of the second kind. */
  public static Real besselY(int order, Number x) {
    return call("besselY", "bessel_second_kind", order, x);
  }

  /** Returns the modified Bessel function of the second kind. */
  public static Real besselK(int order, Number x) {
    return call("besselK", "modified_bessel_second_kind", order, x);
  }

  /** Returns the exponentials of the elements, divided by their sum. */
  public static Reals softmax(Reals x) {
    return x.minus(logSumExp(x)).map(Functions::exp);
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

  private static Real call(String name, String nameInStan, Number... arguments) {
    Scalar[] scalars =
        Arrays.stream(arguments)
            .map(x -> Real.of(x, "an argument of " + name).scalar)
            .toArray(Scalar[]::new);
    var function = Objects.requireNonNull(StanFunctions.get(nameInStan, scalars.length));
    return Real.checked(function.apply(scalars), name, (Object[]) scalars);
  }
}
