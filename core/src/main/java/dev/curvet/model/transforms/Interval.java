package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.invLogit;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Range;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Bounds on each element: an exponential for one bound, an inverse logit for two. */
final class Interval implements Transform {
  private final Shape shape;
  private final Scalar[] lowers;
  private final Scalar[] uppers;

  Interval(Shape shape, Scalar[] lowers, Scalar[] uppers) {
    this.shape = shape;
    this.lowers = lowers;
    this.uppers = uppers;
    int count =
        Math.min(lowers.length, uppers.length) == 0 ? 0 : Math.max(lowers.length, uppers.length);
    for (int k = 0; k < count; k++) {
      Scalar lower = lower(k);
      Scalar upper = upper(k);
      if (lower.isNaN()
          || upper.isNaN()
          || lower.value() >= upper.value()
          || lower.is(Double.POSITIVE_INFINITY)
          || upper.is(Double.NEGATIVE_INFINITY)) {
        throw Checks.bad(
            "%s cannot lie between %s and %s",
            count == 1 ? shape.name() : shape.element(k), lower, upper);
      }
    }
  }

  @Override
  public int freeCount() {
    return shape.size();
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    Scalar[] values = free.clone();
    for (int k = 0; k < free.length; k++) {
      Scalar lower = lower(k);
      Scalar upper = upper(k);
      if (!lower.isInfinite() && !upper.isInfinite()) {
        Scalar width = lower.is(0) ? upper : upper.minus(lower);
        Scalar share = invLogit(free[k]);
        values[k] = shifted(lower, width.is(1) ? share : width.times(share));
        terms.accept(log(width).plus(log(share)).plus(log1m(share)));
      } else if (!lower.isInfinite() || !upper.isInfinite()) {
        values[k] = upper.isInfinite() ? shifted(lower, exp(free[k])) : upper.minus(exp(free[k]));
        terms.accept(free[k]);
      }
    }
    return values;
  }

  /** Adding a zero would hide the form from {@link Logs}. */
  private static Scalar shifted(Scalar lower, Scalar offset) {
    return lower.is(0) ? offset : lower.plus(offset);
  }

  @Override
  public List<Scalar> bounds() {
    return Stream.concat(Arrays.stream(lowers), Arrays.stream(uppers)).toList();
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = values.clone();
    for (int k = 0; k < values.length; k++) {
      double x = values[k];
      if (Double.isNaN(x)) {
        continue;
      }
      double from = bounds[k % lowers.length];
      double to = bounds[lowers.length + k % uppers.length];
      if (Double.isNaN(from) || Double.isNaN(to)) {
        throw Checks.bad(
            "%s has a start value, but its bound, %s, has none",
            shape.element(k), Double.isNaN(from) ? lower(k) : upper(k));
      }
      if (!(from < x && x < to)) {
        throw Checks.bad(
            "the start value of %s is %s, which is not strictly between %s and %s",
            shape.element(k), Checks.show(x), Checks.show(from), Checks.show(to));
      }
      double above = StrictMath.log(x - from);
      double below = StrictMath.log(to - x);
      if (!lower(k).isInfinite()) {
        free[k] = upper(k).isInfinite() ? above : above - below;
      } else if (!upper(k).isInfinite()) {
        free[k] = below;
      }
    }
    return free;
  }

  @Override
  public Range range(int element) {
    return new Range(lower(element), upper(element));
  }

  private Scalar lower(int k) {
    return lowers[k % lowers.length];
  }

  private Scalar upper(int k) {
    return uppers[k % uppers.length];
  }
}
