package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.logChoose;
import static dev.curvet.model.symbolic.Maths.logRisingFactorial;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The binomial distribution whose probability is beta, by the trials and the two shapes. */
public final class BetaBinomial extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define("beta_binomial", "000", BetaBinomial::new);

  private final int trials;
  private final Scalar a;
  private final Scalar b;

  private BetaBinomial(Arguments in) {
    super(in, Support.COUNT);
    trials = in.count("number of trials", in.scalar(0));
    a = in.positive("first shape", in.scalar(1));
    b = in.positive("second shape", in.scalar(2));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    if (x.value() > trials) {
      return Scalar.IMPOSSIBLE;
    }
    Scalar n = Scalar.of(trials);
    return logRisingFactorial(a, x)
        .plus(logRisingFactorial(b, n.minus(x)))
        .minus(logRisingFactorial(a.plus(b), n))
        .plus(logChoose(n, x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logTailBySum(x, upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.binomial(random, trials, Variates.beta(random, a.value(), b.value()));
  }

  @Override
  public Scalar upper() {
    return Scalar.of(trials);
  }
}
