package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExpMinusExp;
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

/** The length of a pair of normal variates, by their standard deviation. */
public final class Rayleigh extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("rayleigh", "0", Rayleigh::new);

  private final Scalar scale;

  private Rayleigh(Arguments in) {
    super(in, Support.POSITIVE);
    scale = in.scale("scale", in.scalar(0));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return log(x).minus(log(scale).times(2)).minus(cumulativeHazard(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper
        ? cumulativeHazard(x).negate()
        : log1mExpMinusExp(log(x).minus(log(scale)).times(2).minus(Maths.LOG_2));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return scale.value() * Math.sqrt(2 * Variates.exponential(random));
  }

  private Scalar cumulativeHazard(Scalar x) {
    return square(x).times(Logs.inverseSquare(scale)).times(0.5);
  }
}
