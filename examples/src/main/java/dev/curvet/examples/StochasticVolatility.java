package dev.curvet.examples;

import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.inverseGammaScale;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.oneMinus;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/**
 * Returns whose log variance x is a stationary AR(1) series. A return of exactly zero makes the
 * density unbounded as its variance goes to zero, and the posterior can then be improper: subtract
 * the mean first.
 */
public final class StochasticVolatility {
  private StochasticVolatility() {}

  /**
   * Returns the model for the mean-corrected returns {@code y}. An exact zero makes the posterior
   * improper.
   */
  public static Model model(Data data) {
    double[] y = data.vector("y");
    return Model.define(
        m -> {
          Reals x = m.latent("x", y.length);
          Real mu = m.parameter("mu");
          Real logitPhi = m.parameter("logit_phi");
          Real logVar = m.parameter("log_var");
          Real p = invLogit(logitPhi);
          Real phi = m.derived("phi", p.times(2).minus(1));
          Real sigma = m.derived("sigma", exp(logVar.div(2)));

          m.add(mu, normal(0, 10));
          m.add(p, beta(20, 1.5));
          m.add(exp(logVar), inverseGammaScale(2.5, 0.025));
          m.addLogDensity(log(p).plus(log(oneMinus(p))).plus(logVar)); // the two Jacobians
          m.add(x, ar1(mu, phi, sigma));
          m.observe("y", y, t -> normal(0, exp(x.get(t).div(2))));
        });
  }
}
