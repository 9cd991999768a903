package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Retries must keep exact draws exact, at a step so long that many trajectories need them. */
class RetryingTest {
  private static final int TRANSITIONS = 12;

  private static final Model FUNNEL =
      Model.define(
          m -> {
            var x = m.latent("x", 2);
            Real theta = m.parameter("theta");
            m.add(theta, normal(0, 1));
            m.add(x, normal(0, exp(theta)));
          });

  private record Outcome(double p, double retried, double diverged) {}

  private static Integrator over(Systems system) {
    return system.over(FUNNEL, 1, ImplicitLeapfrog.TOLERANCE, factor -> factor);
  }

  private static Transition plain(Integrator integrator, boolean nuts) {
    return nuts ? new Nuts(integrator) : new FixedLength(integrator, 1, 2, null);
  }

  private static Outcome run(Systems system, Transition transition, double stepSize) {
    int replicas = system == Systems.DIAGONAL ? 10_000 : 500;
    Integrator integrator = over(system);
    UniformRandomProvider random = Systems.random(3);
    Point point = integrator.newPoint();
    double[] x = new double[3];
    double[] thetas = new double[replicas];
    double retried = 0;
    double diverged = 0;
    for (int replica = 0; replica < replicas; replica++) {
      Vectors.normals(random, x);
      x[0] *= Math.exp(x[2]);
      x[1] *= Math.exp(x[2]);
      assertThat(integrator.enter(x, point)).isNull();
      for (int k = 0; k < TRANSITIONS; k++) {
        Draw draw = transition.advance(point, stepSize, random);
        retried += draw.acceptance() == 0 ? 1 : 0;
        diverged += draw.failure() == null ? 0 : 1;
      }
      thetas[replica] = point.x[2];
    }
    var normal = NormalDistribution.of(0, 1);
    return new Outcome(
        KolmogorovSmirnovTest.withDefaults()
            .test(thetas, normal::cumulativeProbability)
            .getPValue(),
        retried / replicas / TRANSITIONS,
        diverged / replicas / TRANSITIONS);
  }

  @ParameterizedTest
  @CsvSource({"DIAGONAL,false,4", "DIAGONAL,true,4", "RIEMANN,false,1.5", "TRANSPORT,false,2.6"})
  void exactDrawsStayExactAndHardlyAnyDiverge(Systems system, boolean nuts, double stepSize) {
    var retrying = new Retrying(over(system), true);
    Outcome outcome = run(system, retrying.around(plain(retrying, nuts)), stepSize);
    assertThat(outcome.retried).isGreaterThan(0.05);
    assertThat(outcome.diverged).isLessThan(0.002);
    assertThat(outcome.p).isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTestFailsIfEveryCheckBackwardsPasses(boolean nuts) {
    var retrying = new Retrying(over(Systems.DIAGONAL), true);
    Transition honest = plain(retrying, nuts);
    var unchecked =
        new Transition() {
          private boolean settled;

          @Override
          public Draw advance(Point point, double stepSize, UniformRandomProvider random) {
            settled = false;
            return honest.advance(point, stepSize, random);
          }

          @Override
          public Draw again(Point point, double stepSize, UniformRandomProvider random) {
            if (settled) {
              return new Draw(0, 0, stepSize, 0, 0, Rejection.ENERGY_ERROR, 0);
            }
            Draw draw = honest.again(point, stepSize, random);
            settled = draw.failure() == null;
            return draw;
          }
        };
    assertThat(run(Systems.DIAGONAL, retrying.around(unchecked), 4).p).isLessThan(1e-3);
  }

  @Test
  void smoothTrajectoriesAreLeftAsTheyAre() {
    Integrator integrator = over(Systems.TRANSPORT);
    var retrying = new Retrying(integrator, true);
    assertThat(draws(integrator, retrying.around(new Nuts(retrying))))
        .isEqualTo(draws(integrator, new Nuts(integrator)));
  }

  private static Draw[] draws(Integrator integrator, Transition transition) {
    UniformRandomProvider random = Systems.random(5);
    Point point = integrator.newPoint();
    assertThat(integrator.enter(new double[3], point)).isNull();
    Draw[] draws = new Draw[50];
    for (int k = 0; k < draws.length; k++) {
      draws[k] = transition.advance(point, 0.2, random);
    }
    return draws;
  }
}
