package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The uniform distribution on the whole numbers from one to another. */
public final class DiscreteRange extends Univariate {
  public static final Family<Univariate> FAMILY =
      Family.define("discrete_range", "00", DiscreteRange::new);

  private final int first;
  private final int last;

  private DiscreteRange(Arguments in) {
    super(in, Support.INTEGER);
    first = in.whole("lower bound", in.scalar(0));
    last = in.whole("upper bound", in.scalar(1));
    in.require(first <= last, "upper bound", in.scalar(1), "at least the lower one");
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return x.value() < first || x.value() > last ? Scalar.IMPOSSIBLE : logShare(1);
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return logShare(upper ? last - x.value() : x.value() - first + 1);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return (double) random.nextLong(first, last + 1L);
  }

  @Override
  public Scalar lower() {
    return Scalar.of(first);
  }

  @Override
  public Scalar upper() {
    return Scalar.of(last);
  }

  private Scalar logShare(double count) {
    return log(Scalar.of(count / (last + 1.0 - first)));
  }
}
