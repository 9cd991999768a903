package dev.curvet.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.Program;
import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Compiles a function of some variables, and holds its derivatives against differences. */
public final class Probes {
  private final Kernels kernels;
  private final int outputs;
  private final double[] weights;

  /** The log density is (1 + z) times a fixed random sum of the results, for one latent z. */
  public Probes(int variables, Function<Scalar[], Scalar[]> function) {
    var scope = new Scope();
    scope.columns.append(variables + 1, k -> "x." + k);
    var x = new Scalar[variables];
    Arrays.setAll(x, k -> scope.variable(k + 1, k + 1));
    Scalar[] results = function.apply(x);
    outputs = results.length;
    weights = new Random(7).doubles(outputs, -1, 1).toArray();
    scope.graph.addTerm(
        scope.node(Algebra.dot(weights, results).times(scope.variable(0, 0).plus(1))));
    int[] coordinates = IntStream.rangeClosed(0, variables).toArray();
    kernels = Program.of(scope.graph, coordinates, 1, scope.nodes(results)).newEvaluator();
  }

  public Kernels kernels() {
    return kernels;
  }

  public double[] values(double... x) {
    double[] row = new double[outputs];
    kernels.record(position(x), row);
    return row;
  }

  /** Checks the gradient, and through the latent's row of A v the push forward. */
  public void assertDerivatives(double step, double tolerance, double... x) {
    double[] at = position(x);
    double[] v = position(new Random(8).doubles(x.length, -1, 1).toArray());
    Arrays.setAll(v, k -> v[k] * at[k]);
    double[] gradient = new double[at.length];
    double[] moved = new double[at.length];
    double[] densities = new double[2];
    for (int side = 0; side < 2; side++) {
      double length = side == 0 ? -step : step;
      Arrays.setAll(moved, k -> at[k] + length * v[k]);
      densities[side] = kernels.logDensity(moved, gradient);
    }
    double expected = (densities[1] - densities[0]) / (2 * step);
    kernels.logDensity(at, gradient);
    double slope = IntStream.range(0, at.length).mapToDouble(k -> gradient[k] * v[k]).sum();
    assertThat(slope)
        .isFinite()
        .isNotZero()
        .isCloseTo(expected, within(tolerance * Math.abs(expected)));
    kernels.hessianTimes(at, v, moved);
    assertThat(-moved[0]).isCloseTo(slope, within(1e-9 * Math.abs(slope)));
    // Neither the other sweeps nor a position without a density may leave a trace.
    Arrays.setAll(moved, k -> k % 2 == 0 ? -1e200 : 1e200);
    double[] again = new double[at.length];
    kernels.logDensity(moved, again);
    kernels.logDensity(at, again);
    assertThat(again).isEqualTo(gradient);
  }

  public static double[] position(double... x) {
    double[] position = new double[x.length + 1];
    System.arraycopy(x, 0, position, 1, x.length);
    return position;
  }
}
