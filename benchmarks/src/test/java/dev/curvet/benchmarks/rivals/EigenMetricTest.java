package dev.curvet.benchmarks.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.dynamics.Point;
import dev.curvet.examples.Examples;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.model.Data;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EigenMetricTest {
  @Test
  void theDeterminantIsTheProductOfTheSoftenedEigenvalues() {
    var metric = new EigenMetric(Examples.find("funnel2").orElseThrow().apply(Data.empty()), 0.5);
    Point point = placed(metric, new double[] {2, 0});
    // There the negative Hessian is [[1, -2], [-2, 2 + 1/9]], which is indefinite.
    double trace = 3 + 1 / 9.0;
    double gap = Math.sqrt(trace * trace - 4 * (2 + 1 / 9.0 - 4));
    double determinant = sabs((trace + gap) / 2, 0.5) * sabs((trace - gap) / 2, 0.5);
    assertThat(point.potential + point.logDensity)
        .isCloseTo(Math.log(determinant) / 2, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void theHamiltoniansGradientMatchesFiniteDifferences(Ar1Model model) {
    int size = 6;
    var metric = new EigenMetric(Ar1RivalsTest.target(model, size), 0.4);
    double[] x = model.draw(size, new SplitMix64(2L));
    double[] p = new double[size];
    Arrays.setAll(p, i -> Math.cos(i));
    double[] v = new double[size];
    double[] kinetic = new double[size];
    Point point = placed(metric, x);
    metric.velocity(p, v);
    metric.kineticGradient(x, v, kinetic);
    for (int i = 0; i < size; i++) {
      double expected = (energy(metric, x, i, 1e-6, p) - energy(metric, x, i, -1e-6, p)) / 2e-6;
      assertThat(kinetic[i] - point.force[i])
          .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
    }
  }

  private static double energy(EigenMetric metric, double[] x, int i, double shift, double[] p) {
    double[] moved = x.clone();
    moved[i] += shift;
    Point point = placed(metric, moved);
    metric.velocity(p, point.v);
    double energy = point.potential;
    for (int j = 0; j < p.length; j++) {
      energy += p[j] * point.v[j] / 2;
    }
    return energy;
  }

  private static Point placed(EigenMetric metric, double[] x) {
    var integrator = new ImplicitLeapfrog(metric);
    Point point = integrator.newPoint();
    assertThat(integrator.enter(x, point)).isNull();
    return point;
  }

  private static double sabs(double x, double u) {
    return u * Math.log(Math.pow(2, x / u) + Math.pow(2, -x / u)) / Math.log(2);
  }
}
