package dev.curvet.examples;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Functions.square;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;

/** GARCH(1, 1), with a flat prior on the stationary region. */
public final class Garch {
  private Garch() {}

  /** Returns the model for {@code T} returns {@code y}, the first with deviation {@code sigma1}. */
  public static Model model(Data data) {
    double[] y = data.vector("y", data.count("T", data.length("y")));
    double sigma1 = data.positives("sigma1", 1)[0];
    return Model.define(
        m -> {
          Real mu = m.parameter("mu");
          Real alpha0 = m.parameter("alpha0", positive());
          Real alpha1 = m.parameter("alpha1", between(0, 1));
          Real beta1 = m.parameter("beta1", between(0, oneMinus(alpha1)));
          Real variance = square(sigma1);
          for (double value : y) {
            m.add(value, normal(mu, sqrt(variance)));
            variance =
                alpha0.plus(alpha1.times(square(mu.minus(value)))).plus(beta1.times(variance));
          }
        });
  }
}
