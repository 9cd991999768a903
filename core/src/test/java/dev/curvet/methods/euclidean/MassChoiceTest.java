package dev.curvet.methods.euclidean;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.dynamics.LowRankMap;
import dev.curvet.model.Model;
import dev.curvet.model.Reals;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MassChoiceTest {
  private static final int SIZE = 320;

  private static double unit(int i) {
    return Math.pow(10, i % 5 - 2);
  }

  /** Standard normals in assorted units, whose sum is known far better than they suggest. */
  private static Model pinned(double sd) {
    double[] weights = new double[SIZE];
    Arrays.setAll(weights, i -> 1 / unit(i));
    return Model.define(
        m -> {
          Reals x = m.parameter("x", SIZE);
          for (int i = 0; i < SIZE; i++) {
            m.add(x.get(i), normal(0, unit(i)));
          }
          m.add(m.derived("total", dot(weights, x)), normal(0, sd));
        });
  }

  private static Fit run(Model model) {
    return Sampler.of(model)
        .method(Method.NUTS)
        .latents(List.of())
        .seed(1)
        .chains(1)
        .warmup(300)
        .draws(500)
        .keep("total", "x.3")
        .logWarnings(false)
        .run();
  }

  @Test
  void oneStiffDirectionGetsALowRankMatrixAndShortTrajectories() {
    Fit fit = run(pinned(0.1));
    ChainReport chain = fit.chains().getFirst();
    assertThat(chain.flags()).contains("--mass low-rank");
    assertThat(chain.samplingSteps()).as("a diagonal matrix needs over 100").isLessThan(20 * 500);
    assertThat(fit.summary().get("total").sd()).isCloseTo(0.1, within(0.02));
    assertThat(fit.summary().get("x.3").sd()).isCloseTo(1, within(0.2));
  }

  @Test
  void independentCoordinatesKeepADiagonalMatrix() {
    assertThat(run(pinned(1e6)).chains().getFirst().flags()).contains("--mass diagonal");
  }

  @Test
  void aCorrectedSparseMatrixIsRestoredAsItWasSaved() {
    var map =
        new LowRankMap(
            new double[2], new double[] {1, 2}, new double[] {0.6, 0.8}, new double[] {3});
    var mass =
        new Mass.Corrected(
            new Mass.Sparse(new double[] {4, 1, 5}, new int[] {1, 0}), new Mass.LowRank(map));
    var saved = new Snapshot();
    new EuclideanGeometry(mass).save(saved);
    assertThat(Mass.restore(saved)).usingRecursiveComparison().isEqualTo(mass);
    assertThat(mass.form()).isEqualTo(MassMatrix.LOW_RANK);
  }
}
