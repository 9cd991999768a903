package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.invLogit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.laplace.TransportMap;
import dev.curvet.methods.transport.Rotation;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sparse.Backend;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transport must leave a target invariant even if its latents have two modes that come and go. */
class TwoModeInvarianceTest {
  private static final int REPLICAS = 4000;
  private static final int TRANSITIONS = 12;
  private static final double TILT = 2;

  /** Each mode of x vanishes once θ is far enough to the other's side. */
  private static final Model FOLDED =
      Model.define(
          m -> {
            Real x = m.latent("x");
            Real theta = m.parameter("theta");
            m.add(theta, normal(0, 1));
            m.add(x, mixture(invLogit(theta.times(TILT)), normal(1.2, 0.4), normal(-1.2, 1)));
          });

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void exactDrawsStayExactUnderAFrozenStart(boolean nuts) {
    assertThat(smallestP(true, nuts)).isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTestFailsIfEachSearchStartsFromTheLastMode(boolean nuts) {
    assertThat(smallestP(false, nuts)).isLessThan(1e-6);
  }

  private static double smallestP(boolean frozen, boolean nuts) {
    var problem = new AnalysedTarget(FOLDED, Backend.JAVA);
    TransportMap map = TransportMap.of(problem, problem.newKernels());
    assertThat(!frozen || map.freeze(new double[] {1, 0})).isTrue();
    Integrator integrator = new Rotation(map);
    Transition transition = nuts ? new Nuts(integrator) : new FixedLength(integrator, 3, 7, null);
    UniformRandomProvider random = Systems.random(5);
    Point point = integrator.newPoint();
    double[][] sample = new double[2][REPLICAS];
    double[] start = new double[2];
    int moved = 0;
    for (int replica = 0; replica < REPLICAS; replica++) {
      Vectors.normals(random, start);
      boolean upper = random.nextDouble() < 1 / (1 + Math.exp(-TILT * start[1]));
      start[0] = upper ? 1.2 + 0.4 * start[0] : start[0] - 1.2;
      point.anchor[0] = 1;
      assertThat(integrator.enter(start, point)).isNull();
      for (int k = 0; k < TRANSITIONS; k++) {
        transition.advance(point, 0.3, random);
      }
      sample[0][replica] = point.x[0];
      sample[1][replica] = point.x[1];
      moved += Math.abs(point.x[1] - start[1]) > 1e-6 ? 1 : 0;
    }
    assertThat(moved)
        .as("a chain that stands still is invariant too")
        .isGreaterThan(REPLICAS * 3 / 4);
    var test = KolmogorovSmirnovTest.withDefaults();
    var unit = NormalDistribution.of(0, 1);
    DoubleUnaryOperator cdf =
        x ->
            (unit.cumulativeProbability((x - 1.2) / 0.4) + unit.cumulativeProbability(x + 1.2)) / 2;
    return Math.min(
        test.test(sample[0], cdf).getPValue(),
        test.test(sample[1], unit::cumulativeProbability).getPValue());
  }
}
