package dev.curvet.model.laws;

import static dev.curvet.model.symbolic.Maths.max;
import static dev.curvet.model.symbolic.Maths.min;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution given that it lies between two bounds, which belong to it and may be infinite. */
public final class Truncated extends Univariate {
  /** Takes the whole distribution and the two bounds. */
  public static final Family<Univariate> FAMILY = Family.define("truncated", "000", Truncated::new);

  /** Above this mass, drawing until a draw lies inside is quicker than inversion. */
  private static final double LOG_AMPLE = -5;

  private final Univariate whole;
  private final Scalar from;
  private final Scalar to;
  private final Scalar logKept;

  private Truncated(Arguments in) {
    super(in, Support.REAL);
    whole = (Univariate) in.operands[0];
    from = in.scalar(1);
    to = in.scalar(2);
    logKept = whole.logProbability(from, to);
    if (logKept.isInfinite()) {
      throw Checks.bad("%s has no mass between %s and %s", whole, from, to);
    }
  }

  public static Univariate between(Univariate whole, Scalar from, Scalar to) {
    return FAMILY.as("truncated " + whole).of(whole, from, to);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Supplier<Scalar> inside = () -> whole.logDensity(x).minus(logKept);
    return x.atLeast(from)
        .choose(
            () -> x.atMost(to).choose(inside, () -> Scalar.IMPOSSIBLE), () -> Scalar.IMPOSSIBLE);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return (upper ? whole.logProbability(after(x), to) : whole.logProbability(from, x))
        .minus(logKept);
  }

  @Override
  protected Scalar logMass(Scalar start, Scalar end) {
    return whole.logProbability(max(from, after(start)), min(to, end)).minus(logKept);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    while (logKept.value() > LOG_AMPLE) {
      double x = whole.draw(random);
      if (!(x < from.value() || x > to.value())) {
        return x;
      }
    }
    // Bisection on the doubles' bits needs no scale, and ends in 64 steps.
    double logShare = -Variates.exponential(random);
    long low = rank(Double.doubleToLongBits(lower().value())) - 1;
    long high = rank(Double.doubleToLongBits(upper().value()));
    while (low + 1 < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      double x = Double.longBitsToDouble(rank(middle));
      double logCdf = logCdf(Scalar.of(x)).value();
      // Only at absurd magnitudes is a cdf NaN.
      if (Double.isNaN(logCdf) ? x < 0 : logCdf < logShare) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(rank(high)) + 0.0;
  }

  @Override
  public Scalar lower() {
    return max(from, whole.lower());
  }

  @Override
  public Scalar upper() {
    return min(to, whole.upper());
  }

  @Override
  public boolean isDiscrete() {
    return whole.isDiscrete();
  }

  private Scalar after(Scalar x) {
    return isDiscrete() ? x.plus(1) : x;
  }

  /** Orders the bits of doubles as the doubles are ordered. It is its own inverse. */
  private static long rank(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
