package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.logRisingFactorial;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The failures before a number of successes, whose probability is beta. */
public final class BetaNegativeBinomial extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define("beta_neg_binomial", "000", BetaNegativeBinomial::new);

  private final Scalar successes;
  private final Scalar a;
  private final Scalar b;

  private BetaNegativeBinomial(Arguments in) {
    super(in, Support.COUNT);
    successes = in.positive("number of successes", in.scalar(0));
    a = in.positive("first shape", in.scalar(1));
    b = in.positive("second shape", in.scalar(2));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return logRisingFactorial(successes, x)
        .minus(lgamma(x.plus(1)))
        .plus(logRisingFactorial(a, successes))
        .plus(logRisingFactorial(b, x))
        .minus(logRisingFactorial(a.plus(b), successes.plus(x)));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return upper ? log1mExp(logSum(0, x.value())) : logSum(0, x.value());
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double logOdds = Variates.logGamma(random, b.value()) - Variates.logGamma(random, a.value());
    return Variates.poisson(
        random, Math.exp(logOdds + Variates.logGamma(random, successes.value())));
  }
}
