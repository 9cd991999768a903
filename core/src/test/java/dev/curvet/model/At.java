package dev.curvet.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** A model's values at one point. */
final class At {
  private At() {}

  static double density(Model model, double... x) {
    return model.newEvaluator().logDensity(x, new double[x.length]);
  }

  static double[] gradient(Model model, double... x) {
    double[] gradient = new double[x.length];
    model.newEvaluator().logDensity(x, gradient);
    return gradient;
  }

  static double[] row(Model model, double... x) {
    double[] row = new double[model.columns().size()];
    model.newEvaluator().record(x, row);
    return row;
  }

  static Map<String, Double> named(Model model, double[] row) {
    Map<String, Double> values = new HashMap<>();
    for (int k = 0; k < row.length; k++) {
      values.put(model.columns().get(k), row[k]);
    }
    return values;
  }

  /** Returns a model with the given log density of {@code n} free parameters. */
  static Model of(int n, Function<Reals, Real> logDensity) {
    return Model.define(m -> m.addLogDensity(logDensity.apply(m.parameter("p", n))));
  }

  static double[] random(int length, long seed) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  static double quadratic(double[] x, DMatrixRMaj matrix) {
    var v = new DMatrixRMaj(x);
    return VectorVectorMult_DDRM.innerProdA(v, matrix, v);
  }

  static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = matrix.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }

  /** Returns the log density of N(0, covariance), densely. */
  static double gaussian(double[] x, DMatrixRMaj covariance) {
    return -(quadratic(x, inverse(covariance))
            + Math.log(CommonOps_DDRM.det(covariance))
            + x.length * Math.log(2 * Math.PI))
        / 2;
  }
}
