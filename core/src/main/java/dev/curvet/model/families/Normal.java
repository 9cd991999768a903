package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logNormalCdf;
import static dev.curvet.model.symbolic.Maths.logNormalMass;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The normal distribution, by its mean and standard deviation. */
public final class Normal extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("normal", "00", in -> new Normal(in, in.scalar(0), in.scalar(1)));

  public static final Family<Univariate> STANDARD =
      Family.<Univariate>define("std_normal", "", in -> new Normal(in, Scalar.ZERO, Scalar.ONE));

  private final Scalar mean;
  private final Scalar sd;
  private final Scalar curvature;
  private final Scalar logNormaliser;

  private Normal(Arguments in, Scalar mean, Scalar sd) {
    super(in, Support.REAL);
    this.mean = in.finite("mean", mean);
    this.sd = in.scale("sd", sd);
    curvature = Logs.inverseSquare(sd).times(-0.5);
    logNormaliser = log(sd).plus(Maths.LOG_SQRT_2PI);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return square(x.minus(mean)).times(curvature).minus(logNormaliser);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logNormalCdf((upper ? mean.minus(x) : x.minus(mean)).times(Logs.inverse(sd)));
  }

  @Override
  protected Scalar logMass(Scalar from, Scalar to) {
    Scalar precision = Logs.inverse(sd);
    return logNormalMass(from.minus(mean).times(precision), to.minus(mean).times(precision));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return mean.value() + sd.value() * Variates.normal(random);
  }
}
