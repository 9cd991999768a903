package dev.curvet.model;

import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;

import java.util.List;
import java.util.function.Consumer;

/** Bounds on each element: an exponential for one bound, an inverse logit for two. */
final class Interval implements Transform {
  private final Shape shape;
  private final Real lower;
  private final Real upper;
  private final boolean hasLower;
  private final boolean hasUpper;

  Interval(Shape shape, Number lower, Number upper) {
    this.shape = shape;
    this.lower = Real.of(lower, "the lower bound of " + shape.name());
    this.upper = Real.of(upper, "the upper bound of " + shape.name());
    hasLower = !this.lower.is(Double.NEGATIVE_INFINITY);
    hasUpper = !this.upper.is(Double.POSITIVE_INFINITY);
    if (this.lower.value >= this.upper.value
        || this.lower.is(Double.POSITIVE_INFINITY)
        || this.upper.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("%s cannot lie between %s and %s", shape.name(), this.lower, this.upper);
    }
  }

  @Override
  public int freeCount() {
    return shape.size();
  }

  @Override
  public Real[] constrain(Real[] free, Consumer<Real> terms) {
    Real[] values = free.clone();
    for (int k = 0; k < free.length && (hasLower || hasUpper); k++) {
      if (hasLower && hasUpper) {
        Real width = lower.is(0) ? upper : upper.minus(lower);
        Real share = invLogit(free[k]);
        values[k] = shifted(width.is(1) ? share : width.times(share));
        terms.accept(log(width).plus(log(share)).plus(log1m(share)));
      } else {
        values[k] = hasLower ? shifted(exp(free[k])) : upper.minus(exp(free[k]));
        terms.accept(free[k]);
      }
    }
    return values;
  }

  /** Adding a zero would hide the form from {@link Logs}. */
  private Real shifted(Real offset) {
    return lower.is(0) ? offset : lower.plus(offset);
  }

  @Override
  public List<Real> bounds() {
    return List.of(lower, upper);
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = values.clone();
    for (int k = 0; k < values.length; k++) {
      double x = values[k];
      if (Double.isNaN(x)) {
        continue;
      }
      if (Double.isNaN(bounds[0]) || Double.isNaN(bounds[1])) {
        throw Checks.bad(
            "%s has a start value, but its bound, %s, has none",
            shape.element(k), Double.isNaN(bounds[0]) ? lower : upper);
      }
      if (!(bounds[0] < x && x < bounds[1])) {
        throw Checks.bad(
            "the start value of %s is %s, which is not strictly between %s and %s",
            shape.element(k), Checks.show(x), Checks.show(bounds[0]), Checks.show(bounds[1]));
      }
      double above = StrictMath.log(x - bounds[0]);
      double below = StrictMath.log(bounds[1] - x);
      if (hasLower) {
        free[k] = hasUpper ? above - below : above;
      } else if (hasUpper) {
        free[k] = below;
      }
    }
    return free;
  }
}
