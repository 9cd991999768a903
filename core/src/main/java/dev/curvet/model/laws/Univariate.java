package dev.curvet.model.laws;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Comparison;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A distribution of one number. A family gives its formulas inside the support; the edges, and the
 * guards on its arguments, are dealt with here.
 */
public abstract class Univariate extends Law {
  private final Support support;

  protected Univariate(Arguments in, Support support) {
    super(in);
    this.support = support;
  }

  /** Returns a distribution of which only the density is known. */
  public static Univariate of(String name, UnaryOperator<Scalar> logDensity) {
    return Family.<Univariate>define(
            name,
            "",
            in ->
                new Univariate(in, Support.REAL) {
                  @Override
                  protected Scalar logDensityInside(Scalar x) {
                    return logDensity.apply(x);
                  }
                })
        .of();
  }

  /** Returns the log density, with its constant, of an x in the {@link Support}. */
  protected abstract Scalar logDensityInside(Scalar x);

  /** Returns log P(X &gt; x) if {@code upper} and else log P(X ≤ x), where neither is 0 or 1. */
  protected Scalar logTail(Scalar x, boolean upper) {
    throw Checks.bad("%s has no distribution function", this);
  }

  /** Returns a random draw. The arguments must be constants. */
  public double draw(UniformRandomProvider random) {
    throw Checks.bad("%s has no random draws", this);
  }

  /** Returns the lower end of the support. */
  public Scalar lower() {
    return support == Support.REAL || support == Support.INTEGER ? Scalar.IMPOSSIBLE : Scalar.ZERO;
  }

  /** Returns the upper end of the support. */
  public Scalar upper() {
    return support == Support.UNIT ? Scalar.ONE : Scalar.INFINITY;
  }

  public boolean isDiscrete() {
    return support == Support.COUNT || support == Support.INTEGER;
  }

  /** Returns the log density or log probability of x, with its constant. */
  public final Scalar logDensity(Scalar x) {
    if (x.isNaN()) {
      throw Checks.bad("the value for %s is NaN: skip a missing observation, or impute it", this);
    }
    if (x.isInfinite()) {
      return Scalar.IMPOSSIBLE;
    }
    return guarded(
        switch (support) {
          case REAL -> logDensityInside(x);
          case NON_NEGATIVE ->
              x.isPositive()
                  ? logDensityInside(x)
                  : logDensityInside(x).plus(x.atLeast(0).logIndicator());
          case POSITIVE -> positive(x, this::logDensityInside);
          case UNIT -> positive(x, this::belowOne);
          case COUNT -> logDensityInside(Scalar.of(in.count("value", x)));
          case INTEGER -> {
            in.count("value", x.isConstant() ? Scalar.of(Math.abs(x.value())) : x);
            yield logDensityInside(x);
          }
        });
  }

  /** Returns log P(X ≤ x). */
  public final Scalar logCdf(Scalar x) {
    return tail(x, false);
  }

  /** Returns log P(X &gt; x). */
  public final Scalar logCcdf(Scalar x) {
    return tail(x, true);
  }

  private Scalar tail(Scalar bound, boolean upper) {
    in.require(!bound.isNaN(), "bound", bound, "a number");
    in.require(bound.isConstant() || !isDiscrete(), "bound", bound, "data");
    Scalar x = isDiscrete() ? Scalar.of(Math.floor(bound.value())) : bound;
    Scalar before = upper ? Scalar.ZERO : Scalar.IMPOSSIBLE;
    Scalar after = upper ? Scalar.IMPOSSIBLE : Scalar.ZERO;
    Comparison begun = isDiscrete() ? x.atLeast(lower()) : x.greaterThan(lower());
    return guarded(
        begun.choose(
            () -> x.lessThan(upper()).choose(() -> logTail(x, upper), () -> after), () -> before));
  }

  private Scalar guarded(Scalar log) {
    return in.guards().is(0) ? log : log.plus(in.guards());
  }

  private Scalar belowOne(Scalar x) {
    return Logs.isProbability(x)
        ? logDensityInside(x)
        : when(x.lessThan(1), x, this::logDensityInside);
  }

  private static Scalar positive(Scalar x, UnaryOperator<Scalar> logDensity) {
    return x.isPositive() ? logDensity.apply(x) : when(x.greaterThan(0), x, logDensity);
  }

  private static Scalar when(Comparison inside, Scalar x, UnaryOperator<Scalar> logDensity) {
    // A choice, not a sum: a NaN from outside the support would spoil a mixture's other parts.
    return inside.logIndicator().is(Double.NEGATIVE_INFINITY)
        ? Scalar.IMPOSSIBLE
        : inside.select(logDensity.apply(x), Scalar.IMPOSSIBLE);
  }
}
