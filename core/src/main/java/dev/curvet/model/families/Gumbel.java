package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.exp;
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

/** Gumbel's distribution of maxima, by its location and scale. */
public final class Gumbel extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("gumbel", "00", Gumbel::new);

  private final Scalar location;
  private final Scalar scale;

  private Gumbel(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("location", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return standard(x).plus(exp(standard(x).negate())).plus(log(scale)).negate();
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? log1mExpMinusExp(standard(x).negate()) : exp(standard(x).negate()).negate();
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location.value() - scale.value() * Math.log(Variates.exponential(random));
  }

  private Scalar standard(Scalar x) {
    return x.minus(location).times(Logs.inverse(scale));
  }
}
