package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.methods.euclidean.ConstantMetric;
import dev.curvet.methods.euclidean.Leapfrog;
import dev.curvet.methods.riemann.CholeskyMetric;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.methods.riemann.ReverseCheck;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A step that cannot be trusted is a rejection with a cause. */
class FailureTest {
  private static final Model FUNNEL =
      Model.define(
          m -> {
            Real x = m.latent("x");
            Real theta = m.parameter("theta");
            m.add(theta, normal(0, 3));
            m.add(x, normal(0, exp(theta.div(2))));
          });

  private static ImplicitLeapfrog integrator(Model model, double u, int maxIterations) {
    int[] last = {1};
    var factor = Plan.of(model.hessianPattern(), 2, last, Backend.JAVA).newFactor();
    var metric =
        new CholeskyMetric(
            model.newEvaluator(), model.hessianPattern(), factor, last, new double[] {u});
    return new ImplicitLeapfrog(metric, ImplicitLeapfrog.TOLERANCE, maxIterations, false);
  }

  private static Map<Rejection, Integer> failures(Integrator integrator, double stepSize) {
    var random = Systems.random(1);
    var transition = new FixedLength(integrator, 2, 4, null);
    Point point = integrator.newPoint();
    assertThat(integrator.enter(new double[] {0.5, 0.3}, point)).isNull();
    var counts = new EnumMap<Rejection, Integer>(Rejection.class);
    for (int i = 0; i < 1000; i++) {
      double[] before = point.q.clone();
      Draw draw = transition.advance(point, stepSize, random);
      if (draw.failure() != null) {
        counts.merge(draw.failure(), 1, Integer::sum);
        assertThat(draw.acceptance()).isZero();
        assertThat(point.q).isEqualTo(before);
      }
    }
    return counts;
  }

  @Test
  void aHugeStepOnTheFunnelFailsToConvergeOrToReverse() {
    assertThat(failures(new ReverseCheck(integrator(FUNNEL, 1, 40), 1), 2))
        .containsKeys(Rejection.NO_CONVERGENCE, Rejection.NOT_REVERSIBLE);
  }

  @Test
  void oneSolverIterationRejectsEveryProposal() {
    assertThat(failures(integrator(FUNNEL, 1, 1), 0.15))
        .isEqualTo(Map.of(Rejection.NO_CONVERGENCE, 1000));
  }

  @Test
  void aSmallStepNeverFails() {
    assertThat(failures(new ReverseCheck(integrator(FUNNEL, 1, 40), 1), 0.05)).isEmpty();
  }

  @Test
  void aLatentThatIsNotLogConcaveGivesBadPivots() {
    Model heavy =
        Model.define(
            m -> {
              m.add(m.latent("x"), studentT(2, 0, 1));
              m.add(m.parameter("theta"), normal(0, 1));
            });
    assertThat(failures(integrator(heavy, 1, 40), 0.5)).containsKey(Rejection.BAD_PIVOT);
  }

  @Test
  void leavingTheSupportIsNamed() {
    Model cut =
        Model.define(
            m -> {
              m.add(m.latent("x"), normal(0, 1));
              Real theta = m.parameter("theta");
              m.add(theta, normal(0, 1));
              m.require(theta.greaterThan(0));
            });
    assertThat(failures(integrator(cut, 1, 40), 0.5)).containsOnlyKeys(Rejection.OUTSIDE_SUPPORT);
  }

  @Test
  void anUnstableExplicitStepIsAnEnergyError() {
    var leapfrog =
        new Leapfrog(FUNNEL.newEvaluator(), ConstantMetric.diagonal(new double[] {1, 1}), 2);
    assertThat(failures(leapfrog, 2)).containsKey(Rejection.ENERGY_ERROR);
  }

  @Test
  void aMomentumComesFromTheMetricAtItsOwnPosition() {
    ImplicitLeapfrog integrator = integrator(FUNNEL, 1, 40);
    Point narrow = integrator.newPoint();
    integrator.enter(new double[] {0, -6}, narrow);
    var random = Systems.random(2);
    double[] squares = new double[2000];
    for (int i = 0; i < squares.length; i++) {
      integrator.enter(new double[] {0, 6}, integrator.newPoint());
      integrator.refresh(narrow, random);
      squares[i] = narrow.p[0] * narrow.p[0];
    }
    assertThat(Arrays.stream(squares).average().orElseThrow() / Math.exp(6))
        .isCloseTo(1, within(0.12));
  }
}
