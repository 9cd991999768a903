package dev.curvet.methods.riemann;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.dynamics.Point;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RiemannMethodTest {
  /** A random walk seen with noise, whose steps have a volatility that is a random walk too. */
  private static Model volatileTrend(int length) {
    double[] y = new Random(1).doubles(length, -1, 1).toArray();
    return Model.define(
        m -> {
          Reals trend = m.latent("trend", length);
          Reals h = m.parameter("h", length);
          Real scale = m.parameter("scale");
          m.add(scale, normal(-1.2, 0.2));
          m.add(h.get(0), normal(-1, 1));
          for (int t = 1; t < length; t++) {
            m.add(h.get(t), normal(h.get(t - 1), exp(scale)));
            m.add(trend.get(t), normal(trend.get(t - 1), exp(h.get(t).div(2))));
          }
          m.observe("y", y, t -> normal(trend.get(t), 0.3));
        });
  }

  @Test
  void theFactorStaysSparseWhenManyParametersEachTouchAFewLatents() {
    var problem = new AnalysedTarget(volatileTrend(400), Backend.JAVA);
    int dimension = problem.dimension();
    Plan plan = Plan.withOrder(problem.pattern(), dimension, dimension, PivotOrder.of(problem));
    assertThat(plan.factorEntries()).isLessThan(8L * dimension);
  }

  @Test
  void theShortcutGivesTheSameMetricOnBothSidesOfAPivotsZero() {
    Model model =
        Model.define(
            m -> {
              Reals x = m.latent("x", 2);
              Real theta = m.parameter("theta");
              m.add(theta, normal(0, 1));
              m.add(x, studentT(4, 0, exp(theta)));
            });
    var problem = new AnalysedTarget(model, Backend.JAVA);
    var context = new ChainContext(problem, Settings.FREE, problem.newKernels());
    var geometry = new RiemannGeometry();
    geometry.order = new int[] {0, 1, 2};
    geometry.regularised = geometry.order;
    geometry.u = new double[] {0.01, 0.01, 2};
    geometry.quiet = true;
    var fast = new ImplicitLeapfrog(Regularisation.fastMetric(context, geometry));
    var full = new ImplicitLeapfrog(Regularisation.metric(context, geometry));
    Point found = fast.newPoint();
    Point expected = full.newPoint();
    for (double x = 0; x < 3; x += 0.01) {
      assertThat(fast.enter(new double[] {x, 0.3, 0}, found)).isNull();
      assertThat(full.enter(found.q, expected)).isNull();
      assertThat(found.potential).isCloseTo(expected.potential, within(1e-10));
      assertThat(found.force).containsExactly(expected.force, within(1e-8));
    }
  }

  @Test
  void aChainOfRegularisedPivotsKeepsAUsefulStep() {
    ChainReport chain =
        Sampler.of(volatileTrend(60))
            .method(Method.MCRMHMC)
            .seed(1)
            .chains(1)
            .warmup(100)
            .steps(10, 20)
            .draws(100)
            .logWarnings(false)
            .run()
            .chains()
            .getFirst();
    assertThat(chain.stepSize()).isGreaterThan(0.03);
    assertThat(chain.rejections()).isEmpty();
  }
}
