package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.oneMinus;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The asymmetric Laplace distribution, whose location is the quantile at its third argument. */
public final class SkewDoubleExponential extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("skew_double_exponential", "000", SkewDoubleExponential::new);

  private final Scalar location;
  private final Scalar scale;
  private final Scalar below;

  private SkewDoubleExponential(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("location", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
    below = in.probability("skewness", in.scalar(2));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    Scalar z = standard(x);
    Scalar loss = z.lessThan(0).select(below.minus(1), below).times(z);
    return log(below).plus(log1m(below)).plus(Maths.LOG_2).minus(log(scale)).minus(loss.times(2));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar z = standard(x);
    Scalar left = log(below).plus(oneMinus(below).times(z).times(2));
    Scalar right = log1m(below).minus(below.times(z).times(2));
    return z.lessThan(0)
        .choose(() -> upper ? log1mExp(left) : left, () -> upper ? right : log1mExp(right));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double z =
        Variates.exponential(random) / below.value()
            - Variates.exponential(random) / (1 - below.value());
    return location.value() + scale.value() * z / 2;
  }

  private Scalar standard(Scalar x) {
    return x.minus(location).times(Logs.inverse(scale));
  }
}
