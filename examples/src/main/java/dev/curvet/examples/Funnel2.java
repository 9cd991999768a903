package dev.curvet.examples;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;

/** Neal's funnel in two dimensions: theta is the log variance of x. The paper's equation (11). */
public final class Funnel2 {
  private Funnel2() {}

  /** Returns the model, which reads no data. */
  public static Model model(Data data) {
    return Model.define(
        m -> {
          Real x = m.latent("x");
          Real theta = m.parameter("theta");
          m.add(theta, normal(0, 3));
          m.add(x, normal(0, exp(theta.div(2))));
        });
  }
}
