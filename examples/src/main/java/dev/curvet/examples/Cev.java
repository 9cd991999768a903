package dev.curvet.examples;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.pow;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/**
 * A constant elasticity of variance diffusion for an interest rate, observed daily with noise. The
 * paper's equations (18) to (20).
 */
public final class Cev {
  private Cev() {}

  /** Returns the model for the rates {@code y}, given as fractions. */
  public static Model model(Data data) {
    double[] y = data.positives("y", data.length("y"));
    double dt = 1.0 / 252;
    return Model.define(
        m -> {
          Reals x = m.latent("x", y.length);
          Real alpha = m.parameter("alpha");
          Real beta = m.parameter("beta");
          Real logVarX = m.parameter("log_var_x");
          Real gamma = m.parameter("gamma");
          Real logVarY = m.parameter("log_var_y");
          Real sigmaX = m.derived("sigma_x", exp(logVarX.div(2)));
          Real sigmaY = m.derived("sigma_y", exp(logVarY.div(2)));

          m.add(alpha, normal(0, 10 / dt));
          m.add(beta, normal(1 / dt, 10 / dt));
          m.require(gamma.atLeast(0));
          m.add(x.get(0), normal(y[0], 0.01));
          for (int t = 1; t < y.length; t++) {
            Real rate = x.get(t - 1);
            Real mean = rate.plus(alpha.minus(beta.times(rate)).times(dt));
            m.add(x.get(t), normal(mean, sigmaX.times(Math.sqrt(dt)).times(pow(rate, gamma))));
          }
          m.require(x.get(y.length - 1).greaterThan(0)); // pow demands it of the earlier rates
          m.observe("y", y, t -> normal(x.get(t), sigmaY));
        });
  }
}
