package dev.curvet.model;

import dev.curvet.model.laws.Truncated;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import java.util.function.Function;

/** A distribution of one number; see {@link Distributions}. */
public final class Distribution {
  final Univariate law;

  Distribution(Univariate law) {
    this.law = law;
  }

  /**
   * Returns a distribution of your own.
   *
   * @param name for error messages
   * @param logDensity may return negative infinity for a value outside the support
   */
  public static Distribution of(String name, Function<Real, ? extends Number> logDensity) {
    return new Distribution(
        Univariate.of(name, x -> Real.of(logDensity.apply(new Real(x)), "the log density").scalar));
  }

  /** Returns the log density or log probability of x, with its constant. */
  public Real logDensity(Number x) {
    return Real.checked(law.logDensity(value(x)), toString(), x);
  }

  /** Returns log P(X ≤ x), accurately far into both tails. */
  public Real logCdf(Number x) {
    return Real.checked(law.logCdf(Real.unwrap(x)), toString(), x);
  }

  /** Returns log P(X &gt; x), accurately far into both tails. */
  public Real logSurvival(Number x) {
    return Real.checked(law.logCcdf(Real.unwrap(x)), toString(), x);
  }

  /** Returns log P(lower ≤ X ≤ upper). Either bound may be infinite. */
  public Real logProbability(Number lower, Number upper) {
    return Real.checked(
        law.logProbability(Real.unwrap(lower), Real.unwrap(upper)), toString(), lower, upper);
  }

  /** Returns the distribution of X given lower ≤ X ≤ upper. Either bound may be infinite. */
  public Distribution truncated(Number lower, Number upper) {
    return new Distribution(Truncated.between(law, Real.unwrap(lower), Real.unwrap(upper)));
  }

  Scalar value(Number x) {
    Scalar value = Real.unwrap(x);
    if (value.isInfinite()) {
      throw Checks.bad("the value for %s is %s", law, value);
    }
    return value;
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return law.toString();
  }
}
