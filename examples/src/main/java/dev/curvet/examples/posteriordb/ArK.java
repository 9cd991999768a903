package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** An autoregression of order K, conditional on the first K values. */
public final class ArK {
  private ArK() {}

  /** Returns the model for {@code T} values {@code y}. */
  public static Model model(Data data) {
    int order = data.count("K");
    double[] y = data.vector("y", data.count("T", data.length("y")));
    return Model.define(
        m -> {
          Real alpha = m.parameter("alpha");
          Reals beta = m.parameter("beta", order);
          Real sigma = m.parameter("sigma", positive());
          m.add(alpha, normal(0, 10));
          m.add(beta, normal(0, 10));
          m.add(sigma, cauchy(0, 2.5));
          for (int t = order; t < y.length; t++) {
            double[] lags = new double[order];
            for (int k = 0; k < order; k++) {
              lags[k] = y[t - 1 - k];
            }
            m.add(y[t], normal(alpha.plus(dot(lags, beta)), sigma));
          }
        });
  }
}
