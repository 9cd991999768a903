package dev.curvet.examples;

import static dev.curvet.model.Distributions.gammaScale;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Functions.exp;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/**
 * A stationary AR(1) series whose innovations have precision exp(theta), with a gamma prior. The
 * paper's equations (15) to (17).
 */
public final class FunnelAr1 {
  private FunnelAr1() {}

  /** Returns the model in {@code d} dimensions, by default 100. */
  public static Model model(Data data) {
    int d = data.count("d", 100);
    if (d < 2) {
      throw new IllegalArgumentException("d is " + d + ", but must be at least 2");
    }
    return Model.define(
        m -> {
          Reals x = m.latent("x", d - 1);
          Real theta = m.parameter("theta");
          m.add(exp(theta), gammaScale(1, 0.1));
          m.addLogDensity(theta); // the Jacobian of exp
          m.add(x, ar1(0, 0.999, exp(theta.div(-2))));
        });
  }
}
