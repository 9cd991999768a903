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

/** Fréchet's distribution, whose cdf is exp(−(x / scale)^−shape). */
public final class Frechet extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("frechet", "00", Frechet::new);

  private final Scalar shape;
  private final Scalar scale;

  private Frechet(Arguments in) {
    super(in, Support.POSITIVE);
    shape = in.scale("shape", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return logPower(x).minus(exp(logPower(x))).plus(log(shape)).minus(log(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? log1mExpMinusExp(logPower(x)) : exp(logPower(x)).negate();
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return scale.value() * StrictMath.pow(Variates.exponential(random), -1 / shape.value());
  }

  private Scalar logPower(Scalar x) {
    return shape.times(log(scale).minus(log(x)));
  }
}
