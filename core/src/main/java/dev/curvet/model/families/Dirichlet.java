package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logSumExp;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The Dirichlet distribution, by its concentrations. */
public final class Dirichlet extends Joint {
  public static final Family<Joint> FAMILY = Family.<Joint>define("dirichlet", "1", Dirichlet::new);

  private final Tensor alpha;
  private final Scalar constant;

  private Dirichlet(Arguments in) {
    super(in);
    alpha = in.tensor(0).map(a -> in.positive("concentration", a));
    constant = lgamma(sum(alpha)).minus(sum(alpha.map(Maths::lgamma)));
  }

  @Override
  public int size() {
    return alpha.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    ArgumentChecker values = valueChecker();
    values.simplex("value", x);
    for (int k = 0; k < x.size(); k++) {
      sink.accept(alpha.get(k).minus(1).times(log(values.scale("value", x.get(k)))));
    }
    sink.accept(constant.plus(guards()).plus(values.guards()));
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor logs = alpha.map(a -> Scalar.of(Variates.logGamma(random, a.value())));
    Scalar logTotal = logSumExp(logs);
    return logs.map(log -> exp(log.minus(logTotal))).values();
  }
}
