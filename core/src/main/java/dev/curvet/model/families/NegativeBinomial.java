package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logBetaTail;
import static dev.curvet.model.symbolic.Maths.logGammaRatio;
import static dev.curvet.model.symbolic.Maths.softplus;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The negative binomial distribution, with variance mean + mean² / size. */
public final class NegativeBinomial extends Univariate {
  public static final Family<Univariate> MEAN =
      Family.define(
          "neg_binomial_2",
          "00",
          in -> new NegativeBinomial(in, log(in.scale("mean", in.scalar(0))), in.scalar(1)));

  public static final Family<Univariate> LOG =
      Family.<Univariate>define(
          "neg_binomial_2_log",
          "00",
          in -> new NegativeBinomial(in, in.finite("log mean", in.scalar(0)), in.scalar(1)));

  public static final Family<Univariate> SHAPE =
      Family.define(
          "neg_binomial",
          "00",
          in -> {
            Scalar shape = in.scale("shape", in.scalar(0));
            return new NegativeBinomial(
                in, log(shape).minus(log(in.scale("rate", in.scalar(1)))), shape);
          });

  private final Scalar logMean;
  private final Scalar size;
  private final Scalar logSpread;

  private NegativeBinomial(Arguments in, Scalar logMean, Scalar size) {
    super(in, Support.COUNT);
    this.logMean = logMean;
    this.size = in.scale("size", size);
    logSpread = softplus(logMean.minus(log(size))); // log(1 + mean / size)
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return logMean
        .times(x)
        .minus(size.plus(x).times(logSpread))
        .plus(logGammaRatio(size, x.value()))
        .minus(lgamma(x.plus(1)));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logBetaTail(size, x.plus(1), log(size).minus(logMean), upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double logRate = logMean.value() + Variates.logGamma(random, size.value());
    return Variates.poisson(random, Math.exp(logRate) / size.value());
  }
}
