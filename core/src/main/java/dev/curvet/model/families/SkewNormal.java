package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logNormalCdf;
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

/** Azzalini's skew normal distribution, by its location, scale and shape. */
public final class SkewNormal extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("skew_normal", "000", SkewNormal::new);

  private final Scalar location;
  private final Scalar scale;
  private final Scalar shape;

  private SkewNormal(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("location", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
    shape = in.finite("shape", in.scalar(2));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Scalar z = standard(x);
    return logNormalCdf(shape.times(z))
        .minus(square(z).times(0.5))
        .minus(log(scale).plus(Maths.LOG_SQRT_2PI - Maths.LOG_2));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper
        ? Algebra.formula(Op.LOG_SKEW_NORMAL_CDF, shape.negate(), standard(x).negate())
        : Algebra.formula(Op.LOG_SKEW_NORMAL_CDF, shape, standard(x));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double z = Variates.normal(random);
    boolean kept = Variates.normal(random) < shape.value() * z;
    return location.value() + scale.value() * (kept ? z : -z);
  }

  private Scalar standard(Scalar x) {
    return x.minus(location).times(Logs.inverse(scale));
  }
}
