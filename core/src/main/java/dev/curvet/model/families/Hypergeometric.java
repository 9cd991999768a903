package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.logChoose;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The successes among draws without replacement, by the draws, the successes and the failures. */
public final class Hypergeometric extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define("hypergeometric", "000", Hypergeometric::new);

  private final int draws;
  private final int successes;
  private final int failures;

  private Hypergeometric(Arguments in) {
    super(in, Support.COUNT);
    draws = in.count("number of draws", in.scalar(0));
    successes = in.count("number of successes", in.scalar(1));
    failures = in.count("number of failures", in.scalar(2));
    in.require(draws - failures <= successes, "number of draws", in.scalar(0), "at most the total");
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    if (x.value() < lower().value() || x.value() > upper().value()) {
      return Scalar.IMPOSSIBLE;
    }
    Scalar n = Scalar.of(draws);
    return logChoose(Scalar.of(successes), x)
        .plus(logChoose(Scalar.of(failures), n.minus(x)))
        .minus(logChoose(Scalar.of(successes).plus(failures), n));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logTailBySum(x, upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    int found = 0;
    for (int k = 0; k < draws; k++) {
      found += random.nextLong((long) successes + failures - k) < successes - found ? 1 : 0;
    }
    return found;
  }

  @Override
  public Scalar lower() {
    return Scalar.of(Math.max(0, draws - failures));
  }

  @Override
  public Scalar upper() {
    return Scalar.of(Math.min(draws, successes));
  }
}
