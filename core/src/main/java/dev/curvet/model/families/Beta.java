package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;
import static dev.curvet.model.symbolic.Maths.logBeta;
import static dev.curvet.model.symbolic.Maths.logBetaTail;
import static dev.curvet.model.symbolic.Maths.logit;
import static dev.curvet.model.symbolic.Maths.oneMinus;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The beta distribution, by its two shapes, or by its mean and their sum. */
public final class Beta extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.<Univariate>define("beta", "00", in -> new Beta(in, in.scalar(0), in.scalar(1)));

  public static final Family<Univariate> PROPORTION =
      Family.<Univariate>define(
          "beta_proportion",
          "00",
          in -> {
            Scalar mean = in.probability("mean", in.scalar(0));
            Scalar total = in.positive("precision", in.scalar(1));
            return new Beta(in, mean.times(total), oneMinus(mean).times(total));
          });

  private final Scalar a;
  private final Scalar b;
  private final Scalar logNormaliser;

  private Beta(Arguments in, Scalar a, Scalar b) {
    super(in, Support.UNIT);
    this.a = in.positive("first shape", a);
    this.b = in.positive("second shape", b);
    logNormaliser = logBeta(a, b);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return a.minus(1).times(log(x)).plus(b.minus(1).times(log1m(x))).minus(logNormaliser);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logBetaTail(a, b, logit(x), upper);
  }

  @Override
  protected Scalar logDensityAtEdge(Scalar x) {
    return (x.is(0) ? a : b).is(1) ? logNormaliser.negate() : Scalar.IMPOSSIBLE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.beta(random, a.value(), b.value());
  }
}
