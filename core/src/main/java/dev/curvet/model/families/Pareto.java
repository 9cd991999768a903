package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.log1p;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** Pareto's distribution, whose survival function is (1 + (x − minimum) / scale)^−shape. */
public final class Pareto extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define(
          "pareto", "00", in -> new Pareto(in, in.scalar(0), in.scalar(0), in.scalar(1)));

  public static final Family<Univariate> TYPE_2 =
      Family.<Univariate>define(
          "pareto_type_2", "000", in -> new Pareto(in, in.scalar(0), in.scalar(1), in.scalar(2)));

  private final Scalar minimum;
  private final Scalar scale;
  private final Scalar shape;

  private Pareto(Arguments in, Scalar minimum, Scalar scale, Scalar shape) {
    super(in, Support.REAL);
    this.minimum = in.finite("minimum", minimum);
    this.scale = in.scale("scale", scale);
    this.shape = in.scale("shape", shape);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return x.atLeast(minimum)
        .choose(
            () -> log(shape).minus(log(scale)).minus(shape.plus(1).times(logBase(x))),
            () -> Scalar.IMPOSSIBLE);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar logSurvival = shape.times(logBase(x)).negate();
    return upper ? logSurvival : log1mExp(logSurvival);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return minimum.value()
        + scale.value() * Math.expm1(Variates.exponential(random) / shape.value());
  }

  @Override
  public Scalar lower() {
    return minimum;
  }

  private Scalar logBase(Scalar x) {
    return log1p(x.minus(minimum).times(Logs.inverse(scale)));
  }
}
