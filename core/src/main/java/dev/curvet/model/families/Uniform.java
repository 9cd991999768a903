package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The uniform distribution between two bounds. */
public final class Uniform extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("uniform", "00", Uniform::new);

  private final Scalar from;
  private final Scalar to;
  private final Scalar logWidth;

  private Uniform(Arguments in) {
    super(in, Support.REAL);
    from = in.finite("lower bound", in.scalar(0));
    to = in.finite("upper bound", in.scalar(1));
    logWidth = log(in.scale("width", to.minus(from)));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return x.atLeast(from).logIndicator().plus(x.atMost(to).logIndicator()).minus(logWidth);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return log(upper ? to.minus(x) : x.minus(from)).minus(logWidth);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return from.value() + (to.value() - from.value()) * Variates.uniform(random);
  }

  @Override
  public Scalar lower() {
    return from;
  }

  @Override
  public Scalar upper() {
    return to;
  }
}
