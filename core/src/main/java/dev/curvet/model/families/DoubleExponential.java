package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.abs;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExp;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** Laplace's distribution, by its location and scale. */
public final class DoubleExponential extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("double_exponential", "00", DoubleExponential::new);

  private final Scalar location;
  private final Scalar scale;

  private DoubleExponential(Arguments in) {
    super(in, Support.REAL);
    location = in.finite("location", in.scalar(0));
    scale = in.scale("scale", in.scalar(1));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return abs(standard(x)).plus(log(scale).plus(Maths.LOG_2)).negate();
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar z = upper ? standard(x).negate() : standard(x);
    return z.lessThan(0)
        .choose(() -> z.minus(Maths.LOG_2), () -> log1mExp(z.plus(Maths.LOG_2).negate()));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location.value()
        + scale.value() * (random.nextBoolean() ? 1 : -1) * Variates.exponential(random);
  }

  private Scalar standard(Scalar x) {
    return x.minus(location).times(Logs.inverse(scale));
  }
}
