package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.logRisingFactorial;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The multinomial distribution whose probabilities are Dirichlet, by their concentrations. */
public final class DirichletMultinomial extends Joint {
  public static final Family<Joint> FAMILY =
      Family.define("dirichlet_multinomial", "1", DirichletMultinomial::new);

  private final Tensor alpha;

  private DirichletMultinomial(Arguments in) {
    super(in);
    alpha = in.tensor(0).map(a -> in.positive("concentration", a));
  }

  @Override
  public int size() {
    return alpha.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    sink.accept(Multinomial.logArrangements(valueChecker(), x).plus(guards()));
    sink.accept(logRisingFactorial(sum(alpha), sum(x)).negate());
    for (int k = 0; k < size(); k++) {
      sink.accept(logRisingFactorial(alpha.get(k), x.get(k)));
    }
  }

  @Override
  public double[] draw(UniformRandomProvider random, int total) {
    return Multinomial.draw(random, total, Dirichlet.FAMILY.of(alpha).draw(random, size()));
  }

  @Override
  public int extentOf(Tensor x) {
    return (int) sum(x).value();
  }
}
