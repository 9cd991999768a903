package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logDiffExp;
import static dev.curvet.model.symbolic.Maths.logNormalCdf;
import static dev.curvet.model.symbolic.Maths.logSumExp;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The sum of a normal variate and an exponential one, by their mean, sd and rate. */
public final class ExpModNormal extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("exp_mod_normal", "000", ExpModNormal::new);

  private final Scalar location;
  private final Scalar scale;
  private final Scalar rate;

  private ExpModNormal(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("mean", in.scalar(0));
    scale = in.positive("sd", in.scalar(1));
    rate = in.scale("rate", in.scalar(2));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return log(rate).plus(logExcess(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper
        ? logSumExp(logNormalCdf(standard(x).negate()), logExcess(x))
        : logDiffExp(logNormalCdf(standard(x)), logExcess(x));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location.value()
        + scale.value() * Variates.normal(random)
        + Variates.exponential(random) / rate.value();
  }

  /** The log of the chance that the normal part is below x and the sum above it. */
  private Scalar logExcess(Scalar x) {
    Scalar shift = rate.times(scale);
    return shift
        .times(shift.times(0.5).minus(standard(x)))
        .plus(logNormalCdf(standard(x).minus(shift)));
  }

  private Scalar standard(Scalar x) {
    return x.minus(location).times(Logs.inverse(scale));
  }
}
