package dev.curvet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

  /** Holds each order of derivative against central differences of the one below. */
  static void assertDerivatives(Target target, double[] x) {
    Evaluator evaluator = target.newEvaluator();
    double[] u = random(x.length, 5);
    double[] weights = random(target.hessianPattern().entryCount(), 6);
    Function<double[], double[]> gradient =
        y -> {
          double[] result = new double[y.length];
          assertThat(evaluator.logDensity(y, result)).isFinite();
          return result;
        };
    Function<double[], double[]> hessian =
        y -> {
          double[] result = new double[weights.length];
          evaluator.negativeHessian(y, result);
          return result;
        };
    double[] squares = new double[weights.length];
    Arrays.setAll(
        squares,
        k -> {
          int i = target.hessianPattern().row(k);
          int j = target.hessianPattern().column(k);
          return (i == j ? -1 : -2) * u[i] * u[j];
        });
    double[] third = new double[x.length];
    evaluator.thirdAgainst(x, weights, third);
    assertSlope(dot(gradient.apply(x), u), y -> evaluator.logDensity(y, y.clone()), x, u);
    assertSlope(dot(hessian.apply(x), squares), y -> dot(gradient.apply(y), u), x, u);
    assertSlope(dot(third, u), y -> dot(hessian.apply(y), weights), x, u);
  }

  private static void assertSlope(
      double slope, ToDoubleFunction<double[]> f, double[] x, double[] u) {
    DoubleUnaryOperator along =
        t ->
            f.applyAsDouble(
                IntStream.range(0, x.length).mapToDouble(i -> x[i] + t * u[i]).toArray());
    double expected = (along.applyAsDouble(1e-5) - along.applyAsDouble(-1e-5)) / 2e-5;
    assertThat(slope).isFinite().isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
