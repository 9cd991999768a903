package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logGammaTail;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution of the inverse of a gamma variate, by its shape and scale. */
public final class InverseGamma extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define(
          "inv_gamma", "00", in -> new InverseGamma(in, in.scalar(0), in.scalar(1)));

  public static final Family<Univariate> CHI_SQUARE =
      Family.<Univariate>define(
          "inv_chi_square",
          "0",
          in -> new InverseGamma(in, in.scale("df", in.scalar(0)).div(2), Scalar.of(0.5)));

  public static final Family<Univariate> SCALED_CHI_SQUARE =
      Family.define(
          "scaled_inv_chi_square",
          "00",
          in -> {
            Scalar half = in.scale("df", in.scalar(0)).div(2);
            return new InverseGamma(
                in, half, half.times(square(in.positive("scale", in.scalar(1)))));
          });

  private final Scalar shape;
  private final Scalar scale;
  private final Scalar constant;

  private InverseGamma(Arguments in, Scalar shape, Scalar scale) {
    super(in, Support.POSITIVE);
    this.shape = in.positive("shape", shape);
    this.scale = in.scale("scale", scale);
    constant = shape.times(log(scale)).minus(lgamma(shape));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return constant.minus(shape.plus(1).times(log(x))).minus(scale.times(Logs.inverse(x)));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logGammaTail(shape, log(scale).minus(log(x)), !upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return scale.value() / Variates.gamma(random, shape.value());
  }
}
