package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logGammaTail;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The Poisson distribution, by its mean or the log of that. */
public final class Poisson extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define(
          "poisson",
          "0",
          in -> new Poisson(in, in.nonNegative("mean", in.scalar(0)), log(in.scalar(0))));

  public static final Family<Univariate> LOG =
      Family.<Univariate>define(
          "poisson_log",
          "0",
          in -> new Poisson(in, exp(in.finite("log mean", in.scalar(0))), in.scalar(0)));

  private final Scalar mean;
  private final Scalar logMean;

  private Poisson(Arguments in, Scalar mean, Scalar logMean) {
    super(in, Support.COUNT);
    this.mean = mean;
    this.logMean = logMean;
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Scalar kernel = mean.isPositive() ? logMean.times(x) : Logs.weighted(x, logMean);
    return kernel.minus(mean).minus(lgamma(x.plus(1)));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logGammaTail(x.plus(1), logMean, !upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.poisson(random, mean.value());
  }
}
