package dev.curvet.model.laws;

import static dev.curvet.model.symbolic.Maths.floor;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.logDiffExp;
import static dev.curvet.model.symbolic.Maths.logSumExp;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Comparison;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Range;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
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

                  @Override
                  public boolean hasDraws() {
                    return false;
                  }
                })
        .of();
  }

  /** Returns the log density, with its constant, of an x in the {@link Support}. */
  protected abstract Scalar logDensityInside(Scalar x);

  /** Returns the limit of the log density at 0 or 1, where that ends an open support. */
  protected Scalar logDensityAtEdge(Scalar x) {
    return Scalar.IMPOSSIBLE;
  }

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
    if ((x.is(0) && support == Support.POSITIVE)
        || ((x.is(0) || x.is(1)) && support == Support.UNIT)) {
      return guarded(logDensityAtEdge(x), in.guards());
    }
    Scalar log =
        guarded(
            switch (support) {
              case REAL -> logDensityInside(x);
              case NON_NEGATIVE ->
                  x.isPositive()
                      ? logDensityInside(x)
                      : logDensityInside(x).plus(x.atLeast(0).logIndicator());
              case POSITIVE -> positive(x, this::logDensityInside);
              case UNIT -> positive(x, this::belowOne);
              case COUNT -> logDensityInside(Scalar.of(in.count("value", x)));
              case INTEGER -> logDensityInside(Scalar.of(in.whole("value", x)));
            },
            in.guards());
    x.confine(log, () -> new Range(lower(), upper()));
    return log;
  }

  /** Returns log P(X ≤ x). */
  public final Scalar logCdf(Scalar x) {
    return tail(x, false);
  }

  /** Returns log P(X &gt; x). */
  public final Scalar logCcdf(Scalar x) {
    return tail(x, true);
  }

  /** Returns log P(from ≤ X ≤ to). Either bound may be infinite. */
  public final Scalar logProbability(Scalar from, Scalar to) {
    Scalar start = isDiscrete() ? Scalar.of(Math.ceil(bound(from).value()) - 1) : bound(from);
    Scalar end = isDiscrete() ? floor(bound(to)) : bound(to);
    if (start.value() >= end.value()) {
      return Scalar.IMPOSSIBLE;
    }
    if (start.value() < lower().value()
        || start.is(Double.NEGATIVE_INFINITY)
        || (!isDiscrete() && start.value() == lower().value())) {
      return logCdf(end);
    }
    if (end.value() >= upper().value() || end.is(Double.POSITIVE_INFINITY)) {
      return logCcdf(start);
    }
    return guarded(logMass(start, end), in.allGuards());
  }

  /** Returns log P(from &lt; X ≤ to) for finite bounds, from the tail in which they lie. */
  protected Scalar logMass(Scalar from, Scalar to) {
    Scalar below = logCdf(from);
    return below
        .lessThan(-Maths.LOG_2)
        .choose(() -> logDiffExp(logCdf(to), below), () -> logDiffExp(logCcdf(from), logCcdf(to)));
  }

  /** A {@link #logTail} for a discrete distribution with finitely many values. */
  protected final Scalar logTailBySum(Scalar x, boolean upper) {
    Scalar log =
        upper ? logSum(x.value() + 1, upper().value()) : logSum(lower().value(), x.value());
    return log.value() > Math.log(0.75) ? log1mExp(logTailBySum(x, !upper)) : log;
  }

  /** Returns the log of the sum of a discrete distribution's probabilities over a range. */
  protected final Scalar logSum(double first, double last) {
    return logSumExp(
        Tensor.vector((int) (last - first + 1), k -> logDensityInside(Scalar.of(first + k))));
  }

  private Scalar bound(Scalar bound) {
    in.require(!bound.isNaN(), "bound", bound, "a number");
    in.require(bound.isConstant() || !isDiscrete(), "bound", bound, "data");
    return bound;
  }

  private Scalar tail(Scalar bound, boolean upper) {
    Scalar x = isDiscrete() ? floor(bound(bound)) : bound(bound);
    Scalar before = upper ? Scalar.ZERO : Scalar.IMPOSSIBLE;
    Scalar after = upper ? Scalar.IMPOSSIBLE : Scalar.ZERO;
    if (x.isInfinite()) {
      return x.value() < 0 ? before : after;
    }
    Comparison begun = isDiscrete() ? x.atLeast(lower()) : x.greaterThan(lower());
    Scalar log =
        begun.choose(
            () -> x.lessThan(upper()).choose(() -> logTail(x, upper), () -> after), () -> before);
    return guarded(log, in.allGuards());
  }

  private static Scalar guarded(Scalar log, Scalar guards) {
    return guards.is(0) ? log : log.plus(guards);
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
