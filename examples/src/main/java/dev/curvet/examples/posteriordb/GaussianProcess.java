package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.square;
import static dev.curvet.model.Multivariate.multivariateNormal;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.RealMatrix;
import dev.curvet.model.Reals;

/** Gaussian process regression with a squared exponential kernel, the process integrated out. */
public final class GaussianProcess {
  private GaussianProcess() {}

  /** Returns the model for {@code N} values {@code y} at the points {@code x}. */
  public static Model model(Data data) {
    int n = data.count("N", data.length("y"));
    double[] x = data.vector("x", n);
    double[] y = data.vector("y", n);
    return Model.define(
        m -> {
          Real rho = m.parameter("rho", positive());
          Real alpha = m.parameter("alpha", positive());
          Real sigma = m.parameter("sigma", positive());
          m.add(rho, gammaRate(25, 4));
          m.add(alpha, normal(0, 2));
          m.add(sigma, normal(0, 1));
          RealMatrix covariance =
              RealMatrix.generate(
                  n,
                  n,
                  (i, j) -> {
                    Real kernel = exp(square(x[i] - x[j]).div(square(rho).times(-2)));
                    return square(alpha).times(kernel).plus(i.equals(j) ? sigma : Real.of(0));
                  });
          m.add(Reals.of(y), multivariateNormal(Reals.of(new double[n]), covariance));
        });
  }
}
