package dev.curvet.examples;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Functions.square;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/**
 * A stationary AR(1) series whose mean is theta² − 1, where theta is standard normal. The paper's
 * equations (12) to (14).
 */
public final class TwistedAr1 {
  private TwistedAr1() {}

  /** Returns the model in {@code d} dimensions, by default 100. */
  public static Model model(Data data) {
    int d = data.count("d", 100);
    if (d < 2) {
      throw new IllegalArgumentException("d is " + d + ", but must be at least 2");
    }
    double phi = 0.95;
    return Model.define(
        m -> {
          Reals x = m.latent("x", d - 1);
          Real theta = m.parameter("theta");
          m.add(theta, normal(0, 1));
          m.add(x, ar1(square(theta).minus(1), phi, 0.1 * Math.sqrt(1 - phi * phi)));
        });
  }
}
