package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution whose logarithm is normal, by the mean and standard deviation of that. */
public final class LogNormal extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("lognormal", "00", LogNormal::new);

  private final Univariate ofLog;

  private LogNormal(Arguments in) {
    super(in, Support.POSITIVE);
    ofLog = Normal.FAMILY.of(in.finite("mean", in.scalar(0)), in.scale("sd", in.scalar(1)));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return ofLog.logDensity(log(x)).minus(log(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? ofLog.logCcdf(log(x)) : ofLog.logCdf(log(x));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Math.exp(ofLog.draw(random));
  }
}
