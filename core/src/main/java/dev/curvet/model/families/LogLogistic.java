package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logInvLogit;
import static dev.curvet.model.symbolic.Maths.softplus;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution whose logarithm is logistic, by its scale and shape. */
public final class LogLogistic extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define("loglogistic", "00", LogLogistic::new);

  private final Scalar scale;
  private final Scalar shape;

  private LogLogistic(Arguments in) {
    super(in, Support.POSITIVE);
    scale = in.scale("scale", in.scalar(0));
    shape = in.scale("shape", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return logOdds(x).minus(softplus(logOdds(x)).times(2)).plus(log(shape)).minus(log(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logInvLogit(upper ? logOdds(x).negate() : logOdds(x));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double u = Variates.uniform(random);
    return scale.value() * StrictMath.pow(u / (1 - u), 1 / shape.value());
  }

  private Scalar logOdds(Scalar x) {
    return shape.times(log(x).minus(log(scale)));
  }
}
