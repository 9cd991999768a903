package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1p;
import static dev.curvet.model.symbolic.Maths.logGammaRatio;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.compile.graph.Op;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** Student's t distribution, by its degrees of freedom, location and scale. */
public final class StudentT extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define(
          "student_t", "000", in -> new StudentT(in, in.scalar(0), in.scalar(1), in.scalar(2)));

  public static final Family<Univariate> CAUCHY =
      Family.define("cauchy", "00", in -> new StudentT(in, Scalar.ONE, in.scalar(0), in.scalar(1)));

  private final Scalar df;
  private final Scalar location;
  private final Scalar scale;
  private final Scalar constant;
  private final Scalar weight;
  private final Scalar power;

  private StudentT(Arguments in, Scalar df, Scalar location, Scalar scale) {
    super(in, Support.REAL);
    this.df = in.scale("df", df);
    this.location = in.finite("location", location);
    this.scale = in.scale("scale", scale);
    constant = logGammaRatio(df.div(2), 0.5).minus(Maths.LOG_SQRT_2PI).minus(log(scale));
    weight = Logs.inverseSquare(scale).div(df);
    power = df.plus(1).div(2);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return constant.minus(power.times(log1p(square(x.minus(location)).times(weight))));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar t = (upper ? location.minus(x) : x.minus(location)).times(Logs.inverse(scale));
    return Algebra.formula(Op.LOG_STUDENT_CDF, df, t);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double half = df.value() / 2;
    double spread = Math.exp((Math.log(half) - Variates.logGamma(random, half)) / 2);
    return location.value() + scale.value() * spread * Variates.normal(random);
  }
}
