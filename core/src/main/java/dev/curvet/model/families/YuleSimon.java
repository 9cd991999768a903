package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1mExp;
import static dev.curvet.model.symbolic.Maths.logBeta;

import dev.curvet.compile.special.Special;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Scalar;
import org.apache.commons.rng.UniformRandomProvider;

/** The Yule-Simon distribution on 1, 2, ..., by its shape. */
public final class YuleSimon extends Univariate {
  public static final Family<Univariate> FAMILY = Family.define("yule_simon", "0", YuleSimon::new);

  private final Scalar shape;

  private YuleSimon(Arguments in) {
    super(in, Support.COUNT);
    shape = in.scale("shape", in.scalar(0));
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return x.is(0) ? Scalar.IMPOSSIBLE : log(shape).plus(logBeta(x, shape.plus(1)));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    Scalar logSurvival = log(x).plus(logBeta(x, shape.plus(1)));
    return upper ? logSurvival : log1mExp(logSurvival);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double logFailure = Special.log1mExp(-Variates.exponential(random) / shape.value(), 0);
    return 1 + Math.floor(-Variates.exponential(random) / logFailure);
  }

  @Override
  public Scalar lower() {
    return Scalar.ONE;
  }
}
