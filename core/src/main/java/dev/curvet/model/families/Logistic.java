package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.logInvLogit;
import static dev.curvet.model.symbolic.Maths.softplus;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The logistic distribution, by its location and scale. */
public final class Logistic extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("logistic", "00", Logistic::new);

  private final Scalar location;
  private final Scalar scale;

  private Logistic(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("location", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Scalar z = x.minus(location).times(Logs.inverse(scale));
    return z.minus(softplus(z).times(2)).minus(log(scale));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return softplus((upper ? x.minus(location) : location.minus(x)).times(Logs.inverse(scale)))
        .negate();
  }

  @Override
  protected Scalar logMass(Scalar from, Scalar to) {
    Scalar rate = Logs.inverse(scale);
    return logInvLogit(to.minus(location).times(rate))
        .minus(softplus(from.minus(location).times(rate)))
        .plus(log1mExp(from.minus(to).times(rate)));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double u = Variates.uniform(random);
    return location.value() + scale.value() * Math.log(u / (1 - u));
  }
}
