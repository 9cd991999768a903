package dev.curvet.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.sparse.internal.LdlFactor;
import java.lang.reflect.Proxy;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exact draws must stay exact under each transition, crossed with each integrator. */
class InvarianceTest {
  private static final int REPLICAS = 600;
  private static final int TRANSITIONS = 3;

  @ParameterizedTest
  @EnumSource
  void exactDrawsStayExact(Systems system) {
    assertThat(smallestP(system, false, factor -> factor)).isGreaterThan(1e-3);
    assertThat(smallestP(system, true, factor -> factor)).isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @EnumSource(names = {"RIEMANN", "RIEMANN_SWEEP", "TRANSPORT"})
  void theTestFailsWithoutTheLogDeterminant(Systems system) {
    assertThat(smallestP(system, false, InvarianceTest::withoutLogDeterminant)).isLessThan(1e-6);
    assertThat(smallestP(system, true, InvarianceTest::withoutLogDeterminant)).isLessThan(1e-6);
  }

  private static LdlFactor withoutLogDeterminant(LdlFactor factor) {
    return (LdlFactor)
        Proxy.newProxyInstance(
            LdlFactor.class.getClassLoader(),
            new Class<?>[] {LdlFactor.class},
            (proxy, method, arguments) ->
                method.getName().equals("logDeterminant") ? 0.0 : method.invoke(factor, arguments));
  }

  /** Returns the least Kolmogorov-Smirnov p-value over both parameters and the first shock. */
  private static double smallestP(Systems system, boolean nuts, UnaryOperator<LdlFactor> tamper) {
    UniformRandomProvider random = Systems.random(7);
    Integrator integrator = system.over(Systems.SKEWED, 2, ImplicitLeapfrog.TOLERANCE, tamper);
    Transition transition = nuts ? new Nuts(integrator) : new FixedLength(integrator, 3, 7, null);
    Point point = integrator.newPoint();
    double[][] sample = new double[3][REPLICAS];
    int moved = 0;
    for (int replica = 0; replica < REPLICAS; replica++) {
      double[] start = Systems.exactDraw(random);
      Vectors.copy(start, point.anchor);
      assertThat(integrator.enter(start, point)).isNull();
      for (int k = 0; k < TRANSITIONS; k++) {
        transition.advance(point, 0.3, random);
      }
      double mu = point.x[Systems.LATENTS];
      double theta = point.x[Systems.LATENTS + 1];
      sample[0][replica] = mu;
      sample[1][replica] = theta;
      sample[2][replica] = Math.exp((point.x[0] - mu) / Math.exp(theta / 2));
      moved += Math.abs(theta - start[Systems.LATENTS + 1]) > 1e-6 ? 1 : 0;
    }
    assertThat(moved)
        .as("a chain that stands still is invariant too")
        .isGreaterThan(REPLICAS * 3 / 4);
    var test = KolmogorovSmirnovTest.withDefaults();
    var normal = NormalDistribution.of(0, 1);
    return Math.min(
        test.test(sample[2], Systems.SHOCK::cumulativeProbability).getPValue(),
        Math.min(
            test.test(sample[0], normal::cumulativeProbability).getPValue(),
            test.test(sample[1], normal::cumulativeProbability).getPValue()));
  }
}
