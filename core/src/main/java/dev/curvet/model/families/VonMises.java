package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.cos;
import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.floor;
import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.compile.graph.Op;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The von Mises distribution of an angle. Its tails are those of the turn around its mean. */
public final class VonMises extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("von_mises", "00", VonMises::new);

  private static final double TURN = 2 * Math.PI;

  private final Scalar mean;
  private final Scalar concentration;
  private final Scalar logNormaliser;

  private VonMises(Arguments in) {
    super(in, Support.REAL);
    mean = in.finite("mean", in.scalar(0));
    concentration = in.nonNegative("concentration", in.scalar(1));
    logNormaliser =
        Algebra.formula(Op.LOG_BESSEL_I, Scalar.ZERO, concentration).plus(2 * Maths.LOG_SQRT_2PI);
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return concentration.times(cos(x.minus(mean))).minus(logNormaliser);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar angle = x.minus(mean).minus(turns(x).times(TURN));
    return Algebra.formula(Op.LOG_VON_MISES_CDF, concentration, upper ? angle.negate() : angle);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double kappa = concentration.value();
    // With u = sin(angle / 2) the density is exp(−2κu²), and |angle| ≤ π|u| bounds it by a normal
    // one.
    while (true) {
      boolean broad = kappa < 1;
      double share =
          broad
              ? 2 * Variates.uniform(random) - 1
              : Variates.normal(random) / (2 * Math.sqrt(kappa));
      double u = StrictMath.sin(Math.PI * share / 2);
      if (Math.abs(share) < 1
          && Variates.exponential(random) > 2 * kappa * (u * u - (broad ? 0 : share * share))) {
        return mean.value() + Math.PI * share;
      }
    }
  }

  @Override
  protected Scalar logMass(Scalar from, Scalar to) {
    Scalar laps = turns(to).minus(turns(from));
    return laps.lessThan(0.5)
        .choose(
            () -> super.logMass(from, to),
            () -> log(laps.minus(1).plus(exp(logCcdf(from))).plus(exp(logCdf(to)))));
  }

  private Scalar turns(Scalar x) {
    return floor(x.minus(mean).div(TURN).plus(0.5));
  }
}
