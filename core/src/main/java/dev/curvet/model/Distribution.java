package dev.curvet.model;

import java.util.function.Function;

/** A distribution of one number; see {@link Distributions}. */
public final class Distribution {
  private final String name;
  private final Function<Real, ? extends Number> logDensity;

  private Distribution(String name, Function<Real, ? extends Number> logDensity) {
    this.name = name;
    this.logDensity = logDensity;
  }

  /**
   * Returns a distribution of your own.
   *
   * @param name for error messages
   * @param logDensity may return negative infinity for a value outside the support
   */
  public static Distribution of(String name, Function<Real, ? extends Number> logDensity) {
    return new Distribution(name, logDensity);
  }

  /** Returns the log density or log probability of x, with its constant. */
  public Real logDensity(Number x) {
    if (!(x instanceof Real) && Double.isNaN(x.doubleValue())) {
      throw Checks.bad("the value for %s is NaN: skip a missing observation, or impute it", name);
    }
    Real real = Real.of(x);
    if (Double.isInfinite(real.value)) {
      throw Checks.bad("the value for %s is %s", name, real);
    }
    return Real.of(logDensity.apply(real), "the log density");
  }

  /** As {@link #logDensity}, for a term of a model, which an impossible value would void. */
  Real term(Number x) {
    Real term = logDensity(x);
    if (term.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("%s is impossible under %s", Real.of(x), name);
    }
    return term;
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return name;
  }
}
