package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.dot;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** A linear regression of log price on centred, strongly correlated predictors. */
public final class Diamonds {
  private Diamonds() {}

  /** Returns the model for {@code Y} and {@code X}, whose first column, of ones, is dropped. */
  public static Model model(Data data) {
    int n = data.count("N");
    int columns = data.count("K");
    double[] y = data.vector("Y", n);
    double[][] x = data.matrix("X", n, columns);
    return Model.define(
        m -> {
          Reals b = m.parameter("b", columns - 1);
          Real intercept = m.parameter("Intercept");
          Real sigma = m.parameter("sigma", positive());
          double[][] z = centred(x, b.length());
          m.add(b, normal(0, 1));
          m.add(intercept, studentT(3, 8, 10));
          m.add(sigma, studentT(3, 0, 10));
          m.observe("Y", y, i -> normal(intercept.plus(dot(z[i], b)), sigma));
        });
  }

  private static double[][] centred(double[][] x, int predictors) {
    double[][] z = new double[x.length][predictors];
    for (int j = 0; j < predictors; j++) {
      double total = 0;
      for (double[] row : x) {
        total += row[j + 1];
      }
      for (int i = 0; i < x.length; i++) {
        z[i][j] = x[i][j + 1] - total / x.length;
      }
    }
    return z;
  }
}
