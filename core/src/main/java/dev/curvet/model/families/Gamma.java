package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logGammaTail;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The gamma distribution, by its shape and either its rate or its scale. */
public final class Gamma extends Univariate {
  public static final Family<Univariate> RATE =
      Family.<Univariate>define(
          "gamma",
          "00",
          in -> {
            Scalar rate = in.scale("rate", in.scalar(1));
            return new Gamma(in, in.scalar(0), rate, log(rate));
          });

  public static final Family<Univariate> SCALE =
      Family.define(
          "gammaScale",
          "00",
          in -> {
            Scalar scale = in.scale("scale", in.scalar(1));
            return new Gamma(in, in.scalar(0), Logs.inverse(scale), log(scale).negate());
          });

  public static final Family<Univariate> CHI_SQUARE =
      Family.<Univariate>define(
          "chi_square",
          "0",
          in ->
              new Gamma(
                  in,
                  in.scale("df", in.scalar(0)).div(2),
                  Scalar.of(0.5),
                  Scalar.of(-Maths.LOG_2)));

  private final Scalar shape;
  private final Scalar rate;
  private final Scalar constant;

  private Gamma(Arguments in, Scalar shape, Scalar rate, Scalar logRate) {
    super(in, Support.POSITIVE);
    this.shape = in.positive("shape", shape);
    this.rate = rate;
    constant = shape.times(logRate).minus(lgamma(shape));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return shape.minus(1).times(log(x)).minus(rate.times(x)).plus(constant);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logGammaTail(shape, log(x).plus(log(rate)), upper);
  }

  @Override
  protected Scalar logDensityAtEdge(Scalar x) {
    return shape.is(1) ? constant : Scalar.IMPOSSIBLE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.gamma(random, shape.value()) / rate.value();
  }
}
