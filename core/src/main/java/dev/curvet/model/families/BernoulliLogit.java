package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.softplus;

import dev.curvet.compile.special.Special;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** One trial, by its log odds. */
public final class BernoulliLogit extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("bernoulli_logit", "0", BernoulliLogit::new);

  private final Scalar logOdds;

  private BernoulliLogit(Arguments in) {
    super(in, Support.COUNT);
    logOdds = in.finite("log odds", in.scalar(0));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return x.value() > 1 ? Scalar.IMPOSSIBLE : softplus(logOdds.times(1 - 2 * x.value())).negate();
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logDensityInside(upper ? Scalar.ONE : Scalar.ZERO);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.uniform(random) < Special.invLogit(logOdds.value()) ? 1 : 0;
  }

  @Override
  public Scalar upper() {
    return Scalar.ONE;
  }
}
