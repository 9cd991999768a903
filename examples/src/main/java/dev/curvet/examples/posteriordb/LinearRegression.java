package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** A linear regression with no intercept. */
public final class LinearRegression {
  private LinearRegression() {}

  /** Returns the model for {@code N} values {@code y} and {@code D} predictors {@code X}. */
  public static Model model(Data data) {
    int n = data.count("N");
    int predictors = data.count("D");
    double[] y = data.vector("y", n);
    double[][] x = data.matrix("X", n, predictors);
    return Model.define(
        m -> {
          Reals beta = m.parameter("beta", predictors);
          Real sigma = m.parameter("sigma", positive());
          m.add(beta, normal(0, 10));
          m.add(sigma, normal(0, 10));
          m.observe("y", y, i -> normal(dot(x[i], beta), sigma));
        });
  }
}
