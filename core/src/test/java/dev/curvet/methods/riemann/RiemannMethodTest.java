package dev.curvet.methods.riemann;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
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
