package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExpMinusExp;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The exponential distribution, by its rate or its scale. */
public final class Exponential extends Univariate {
  public static final Family<Univariate> RATE =
      Family.<Univariate>define(
          "exponential",
          "0",
          in -> {
            Scalar rate = in.scale("rate", in.scalar(0));
            return new Exponential(in, rate, log(rate));
          });

  public static final Family<Univariate> SCALE =
      Family.define(
          "exponentialScale",
          "0",
          in -> {
            Scalar scale = in.scale("scale", in.scalar(0));
            return new Exponential(in, Logs.inverse(scale), log(scale).negate());
          });

  private final Scalar rate;
  private final Scalar logRate;

  private Exponential(Arguments in, Scalar rate, Scalar logRate) {
    super(in, Support.NON_NEGATIVE);
    this.rate = rate;
    this.logRate = logRate;
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return logRate.minus(rate.times(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? rate.times(x).negate() : log1mExpMinusExp(logRate.plus(log(x)));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.exponential(random) / rate.value();
  }
}
