package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.ordered;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.normal;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** A mixture of two normal distributions, identified by the order of their means. */
public final class GaussianMixture {
  private GaussianMixture() {}

  /** Returns the model for {@code N} values {@code y}. */
  public static Model model(Data data) {
    double[] y = data.vector("y", data.count("N", data.length("y")));
    return Model.define(
        m -> {
          Reals mu = m.parameter("mu", 2, ordered());
          Reals sigma = m.parameter("sigma", 2, positive());
          Real theta = m.parameter("theta", between(0, 1));
          m.add(mu, normal(0, 2));
          m.add(sigma, normal(0, 2));
          m.add(theta, beta(5, 5));
          m.observe(
              "y",
              y,
              _ ->
                  mixture(theta, normal(mu.get(0), sigma.get(0)), normal(mu.get(1), sigma.get(1))));
        });
  }
}
