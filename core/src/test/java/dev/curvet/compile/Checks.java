package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Holds each order of a program's derivatives against central differences of the one below. */
final class Checks {
  private static final double STEP = 2e-4;
  private static final double TOLERANCE = 2e-7;

  private final Sketch sketch;
  private final int latents;
  private final Program program;
  private final Pattern pattern;
  private final Kernels kernels;
  private final Random random;

  private Checks(Sketch sketch, int latents, long seed) {
    this.sketch = sketch;
    this.latents = latents;
    program = sketch.compile(latents);
    pattern = program.hessianPattern();
    kernels = program.newEvaluator(Twin.SCALAR);
    random = new Random(seed);
  }

  /** Checks every call at a point with coordinates between 0.3 and 0.9, and returns the program. */
  static Program verify(Sketch sketch, int latents) {
    var checks = new Checks(sketch, latents, 1);
    checks.verifyAt(checks.random.doubles(sketch.dimension, 0.3, 0.9).toArray());
    return checks.program;
  }

  private void verifyAt(double[] x) {
    double[] u = direction(x.length);
    double[] v = direction(x.length);
    double[] weights = direction(pattern.entryCount());
    double[] gradient = dirty(x.length);
    double density = kernels.logDensity(x, gradient);
    assertClose("density", new double[] {density}, new double[] {sketch.density(x)}, 1e-11);
    assertSlope("gradient", dot(gradient, u), y -> sketch.density(y), x, u);

    double[] values = hessian(x);
    double[] product = dirty(x.length);
    kernels.hessianTimes(x, v, product);
    assertClose("A v against the entries", product, times(values, v), 1e-11);
    assertSlope("A v", -dot(product, u), y -> dot(gradient(y), v), x, u);

    double[] result = dirty(x.length);
    kernels.thirdAlong(x, v, result);
    assertSlope("thirdAlong", dot(result, u), y -> dot(times(hessian(y), v), v), x, u);
    Arrays.fill(result, Double.NaN);
    kernels.thirdAgainst(x, weights, result);
    assertSlope("thirdAgainst", dot(result, u), y -> dot(hessian(y), weights), x, u);

    double[] latentGradient = dirty(x.length);
    double[] latentValues = dirty(values.length);
    double again = kernels.latentNewton(x, latentGradient, latentValues);
    assertClose("latent density", new double[] {again}, new double[] {density}, 1e-11);
    assertClose(
        "latent gradient",
        Arrays.copyOf(latentGradient, latents),
        Arrays.copyOf(gradient, latents),
        1e-11);
    assertClose("latent block", latentBlock(latentValues), latentBlock(values), 1e-11);
    double[] latentResult = dirty(x.length);
    kernels.thirdAgainst(x, latentBlock(weights), result);
    kernels.latentThirdAgainst(x, latentBlock(weights), latentResult);
    assertClose("latentThirdAgainst", latentResult, result, 1e-11);
  }

  /** Returns the results of every call at a point, end to end. */
  static double[] everything(Program program, Kernels kernels, double[] x) {
    int entries = program.hessianPattern().entryCount();
    double[] v = new Random(2).doubles(x.length, -1, 1).toArray();
    double[] weights = new Random(3).doubles(entries, -1, 1).toArray();
    double[][] results = new double[8][x.length];
    results[0] = new double[entries];
    results[1] = new double[entries];
    kernels.negativeHessian(x, results[0]);
    double newton = kernels.latentNewton(x, results[2], results[1]);
    double density = kernels.logDensity(x, results[3]);
    kernels.hessianTimes(x, v, results[4]);
    kernels.thirdAlong(x, v, results[5]);
    kernels.thirdAgainst(x, weights, results[6]);
    kernels.latentThirdAgainst(x, weights, results[7]);
    return DoubleStream.concat(
            DoubleStream.of(newton, density),
            Arrays.stream(results).flatMapToDouble(Arrays::stream))
        .toArray();
  }

  static void assertTwinsAgree(Program program, double[] x) {
    assertThat(everything(program, program.newEvaluator(Twin.VECTOR), x))
        .isEqualTo(everything(program, program.newEvaluator(Twin.SCALAR), x));
  }

  private static void assertSlope(
      String what, double slope, Function<double[], Double> f, double[] x, double[] u) {
    double near = f.apply(moved(x, u, STEP)) - f.apply(moved(x, u, -STEP));
    double far = f.apply(moved(x, u, 2 * STEP)) - f.apply(moved(x, u, -2 * STEP));
    double expected = (8 * near - far) / (12 * STEP);
    double size = 1 + Math.abs(expected) + 1e-3 * Math.abs(f.apply(x));
    assertThat(slope).as(what).isFinite().isCloseTo(expected, within(TOLERANCE * size));
  }

  private static void assertClose(
      String what, double[] actual, double[] expected, double tolerance) {
    double size = 1 + Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(size).as(what).isFinite();
    assertThat(actual).as(what).containsExactly(expected, within(tolerance * size));
  }

  private double[] gradient(double[] x) {
    double[] gradient = dirty(x.length);
    kernels.logDensity(x, gradient);
    return gradient;
  }

  private double[] hessian(double[] x) {
    double[] values = dirty(pattern.entryCount());
    kernels.negativeHessian(x, values);
    return values;
  }

  private double[] latentBlock(double[] values) {
    double[] block = new double[values.length];
    Arrays.setAll(block, k -> pattern.row(k) < latents ? values[k] : 0);
    return block;
  }

  private double[] times(double[] values, double[] v) {
    double[] product = new double[v.length];
    for (int k = 0; k < values.length; k++) {
      int row = pattern.row(k);
      int column = pattern.column(k);
      product[row] += values[k] * v[column];
      product[column] += row == column ? 0 : values[k] * v[row];
    }
    return product;
  }

  private double[] direction(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  /** An output that a call fails to overwrite shows as NaN. */
  private static double[] dirty(int length) {
    double[] array = new double[length];
    Arrays.fill(array, Double.NaN);
    return array;
  }

  private static double[] moved(double[] x, double[] u, double step) {
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] + step * u[i]);
    return y;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
