package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExpMinusExp;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The Weibull distribution, whose survival function is exp(−(x / scale)^shape). */
public final class Weibull extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("weibull", "00", Weibull::new);

  private final Scalar shape;
  private final Scalar scale;

  private Weibull(Arguments in) {
    super(in, Support.POSITIVE);
    shape = in.scale("shape", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Scalar logHazard = logCumulativeHazard(x);
    return logHazard.minus(exp(logHazard)).plus(log(shape)).minus(log(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? exp(logCumulativeHazard(x)).negate() : log1mExpMinusExp(logCumulativeHazard(x));
  }

  @Override
  protected Scalar logDensityAtEdge(Scalar x) {
    return shape.is(1) ? log(scale).negate() : Scalar.IMPOSSIBLE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return scale.value() * StrictMath.pow(Variates.exponential(random), 1 / shape.value());
  }

  private Scalar logCumulativeHazard(Scalar x) {
    return shape.times(log(x).minus(log(scale)));
  }
}
