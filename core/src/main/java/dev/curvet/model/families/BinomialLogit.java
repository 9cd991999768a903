package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.logChoose;
import static dev.curvet.model.symbolic.Maths.softplus;

import dev.curvet.compile.special.Special;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The number of successes in a known number of trials, by their log odds. */
public final class BinomialLogit extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("binomial_logit", "00", BinomialLogit::new);

  private final int trials;
  private final Scalar logOdds;

  private BinomialLogit(Arguments in) {
    super(in, Support.COUNT);
    logOdds = in.finite("log odds", in.scalar(1));
    trials = in.count("number of trials", in.scalar(0));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    if (x.value() > trials) {
      return Scalar.IMPOSSIBLE;
    }
    return logOdds
        .times(x)
        .minus(softplus(logOdds).times(trials))
        .plus(logChoose(Scalar.of(trials), x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return Binomial.logTail(trials, logOdds, x, upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.binomial(random, trials, Special.invLogit(logOdds.value()));
  }

  @Override
  public Scalar upper() {
    return Scalar.of(trials);
  }
}
