package dev.curvet.examples;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.normal;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** Rubin's eight schools, in the centred form that gives other samplers a funnel. */
public final class EightSchools {
  /** The effects of coaching on test scores, from Rubin (1981). */
  private static final Data RUBIN =
      Data.builder()
          .put("y", new int[] {28, 8, -3, 7, -1, 1, 18, 12})
          .put("sigma", new int[] {15, 10, 16, 11, 9, 11, 10, 18})
          .build();

  private EightSchools() {}

  /** Returns the model for estimates {@code y} with errors {@code sigma}; by default Rubin's. */
  public static Model model(Data given) {
    Data data = given.names().isEmpty() ? RUBIN : given;
    int schools = data.count("J", data.length("y"));
    double[] y = data.vector("y", schools);
    double[] sigma = data.positives("sigma", schools);
    return Model.define(
        m -> {
          Reals theta = m.latent("theta", schools);
          Real mu = m.parameter("mu");
          Real tau = m.parameter("tau", positive());
          m.add(mu, normal(0, 5));
          m.add(tau, cauchy(0, 5));
          m.add(theta, normal(mu, tau));
          m.observe("y", y, j -> normal(theta.get(j), sigma[j]));
        });
  }
}
