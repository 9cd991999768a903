package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;
import static dev.curvet.model.symbolic.Maths.logBetaTail;
import static dev.curvet.model.symbolic.Maths.logChoose;
import static dev.curvet.model.symbolic.Maths.logit;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The number of successes in a known number of trials, by their probability. */
public final class Binomial extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define(
          "binomial", "00", in -> new Binomial(in, in.scalar(0), in.scalar(1)));

  public static final Family<Univariate> BERNOULLI =
      Family.<Univariate>define("bernoulli", "0", in -> new Binomial(in, Scalar.ONE, in.scalar(0)));

  private final int trials;
  private final Scalar p;

  private Binomial(Arguments in, Scalar trials, Scalar p) {
    super(in, Support.COUNT);
    this.p = in.probability("probability", p);
    this.trials = in.count("number of trials", trials);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    double y = x.value();
    if (y > trials) {
      return Scalar.IMPOSSIBLE;
    }
    return Logs.weighted(x, log(p))
        .plus(Logs.weighted(Scalar.of(trials - y), log1m(p)))
        .plus(logChoose(Scalar.of(trials), x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logTail(trials, logit(p), x, upper);
  }

  static Scalar logTail(int trials, Scalar logOdds, Scalar x, boolean upper) {
    return logBetaTail(x.plus(1), Scalar.of(trials).minus(x), logOdds, !upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.binomial(random, trials, p.value());
  }

  @Override
  public Scalar upper() {
    return Scalar.of(trials);
  }
}
