package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.logInvLogit;
import static dev.curvet.model.symbolic.Maths.logNormalCdf;
import static dev.curvet.model.symbolic.Maths.logNormalMass;
import static dev.curvet.model.symbolic.Maths.logit;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The interval, among increasing cutpoints, in which a predictor plus noise falls. */
public final class Ordinal extends Univariate {
  private final int first;
  private final boolean logistic;
  private final Scalar predictor;
  private final Tensor cuts;

  private Ordinal(Arguments in, int first, boolean logistic) {
    super(in, Support.COUNT);
    this.first = first;
    this.logistic = logistic;
    predictor = in.finite("predictor", in.scalar(0));
    cuts = in.tensor(1);
    for (int k = 0; k < cuts.size(); k++) {
      Scalar cut = in.finite("cutpoint", cuts.get(k));
      if (k > 0) {
        in.require(
            !(cut.value() <= cuts.get(k - 1).value()), "cutpoint", cut, "above the one before");
        if (!cut.isKnownAbove(cuts.get(k - 1))) {
          in.guard(cuts.get(k - 1).lessThan(cut));
        }
      }
    }
  }

  /** Stan numbers the categories from 1, and Java models from 0. */
  public static Family<Univariate> logisticFrom(int first) {
    return Family.<Univariate>define("ordered_logistic", "01", in -> new Ordinal(in, first, true));
  }

  /** See {@link #logisticFrom}. */
  public static Family<Univariate> probitFrom(int first) {
    return Family.<Univariate>define("ordered_probit", "01", in -> new Ordinal(in, first, false));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    int k = (int) x.value() - first;
    if (k < 0 || k > cuts.size()) {
      throw Checks.bad(
          "the category is %s, but %d cutpoints allow %d to %d",
          x, cuts.size(), first, first + cuts.size());
    }
    if (k == 0 || k == cuts.size()) {
      return cuts.size() == 0
          ? Scalar.ZERO
          : k == 0 ? logTail(x, false) : logTail(x.minus(1), true);
    }
    Scalar below = cuts.get(k - 1);
    Scalar above = cuts.get(k);
    // The gap between the cutpoints is taken directly, so that all observations share it.
    return logistic
        ? logTail(x, false).plus(logTail(x.minus(1), true)).plus(log1mExp(below.minus(above)))
        : logNormalMass(below.minus(predictor), above.minus(predictor));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar cut = cuts.get((int) x.value() - first);
    Scalar z = upper ? predictor.minus(cut) : cut.minus(predictor);
    return logistic ? logInvLogit(z) : logNormalCdf(z);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double noise =
        logistic ? logit(Scalar.of(Variates.uniform(random))).value() : Variates.normal(random);
    return first
        + (double)
            Arrays.stream(cuts.values()).filter(cut -> cut < predictor.value() + noise).count();
  }

  @Override
  public Scalar lower() {
    return Scalar.of(first);
  }

  @Override
  public Scalar upper() {
    return Scalar.of(first + cuts.size());
  }
}
