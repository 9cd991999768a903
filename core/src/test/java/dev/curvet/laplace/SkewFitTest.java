package dev.curvet.laplace;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.dynamics.Point;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sparse.Backend;
import dev.curvet.target.internal.Kernels;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkewFitTest {
  private record Fitted(TransportMap map, Skew skew) {
    static Fitted of(Model model) {
      var problem = new AnalysedTarget(model, Backend.JAVA);
      Kernels kernels = problem.newKernels();
      TransportMap map = TransportMap.of(problem, kernels);
      double[] anchor = new double[problem.dimension()];
      assertThat(map.finder().search(anchor, TransportMap.PATIENT)).isNull();
      Skew skew = SkewFit.at(kernels, problem.pattern(), map.finder());
      map.skew(skew);
      map.freeze(anchor, 1e-9);
      return new Fitted(map, skew);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.02,1", "0.02,-1e-9", "0.5,1e9", "3,1"})
  void theLogOfAGammaVariableBecomesNormalInAnyUnits(double shape, double unit) {
    Model model =
        Model.define(
            m -> {
              Real x = m.latent("x").div(unit);
              m.addLogDensity(x.times(shape).minus(exp(x)));
            });
    TransportMap map = Fitted.of(model).map;
    Point point = map.newPoint();
    var gamma = GammaDistribution.of(shape, 1);
    var normal = NormalDistribution.of(0, 1);
    double atMode = normal.inverseCumulativeProbability(gamma.cumulativeProbability(shape));
    for (double z = -2.5; z <= 2.5; z += 0.5) {
      point.q[0] = Math.signum(unit) * (z - atMode);
      assertThat(map.place(point)).isNull();
      double probability = gamma.cumulativeProbability(Math.exp(point.x[0] / unit));
      assertThat(normal.inverseCumulativeProbability(probability)).isCloseTo(z, within(0.3));
    }
  }

  @Test
  void latentsThatAreNearlyGaussianOrTiedTogetherAreLeftAlone() {
    Model model =
        Model.define(
            m -> {
              Reals x = m.latent("x", 4);
              m.add(x, normal(0, 10));
              m.add(400, poissonLog(x.get(0).plus(6)));
              m.add(1, poissonLog(x.get(1).plus(x.get(2))));
              m.add(1, poissonLog(x.get(3)));
            });
    assertThat(Fitted.of(model).skew.size()).isEqualTo(1);
  }
}
