package dev.curvet.start;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.laplace;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Streams;
import dev.curvet.sparse.Backend;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KinksTest {
  private static final int ROWS = 400;
  private static final int BENDS = 25;

  @Test
  void aLassoOnCorrelatedColumnsHasOneMode() {
    var random = new Random(1);
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> Math.sin(8.0 * i / ROWS) / 10 + random.nextGaussian(0, 0.03))
            .toArray();
    Model model =
        Model.define(
            m -> {
              Reals bends = m.parameter("bends", BENDS);
              Real level = m.parameter("level");
              Real sd = m.parameter("sd", positive());
              m.add(bends, laplace(0, 0.05));
              m.add(sd, normal(0, 0.5));
              m.observe("y", y, i -> normal(dot(hinges(i), bends).plus(level), sd));
            });
    var problem = new AnalysedTarget(model, Backend.JAVA);
    var context = new ChainContext(problem, Settings.FREE, problem.newKernels());
    for (int seed = 0; seed < 20; seed++) {
      Survey survey = new ModeSearch(context, Streams.of(seed, 0, 0), () -> {}).run();
      assertThat(survey.modes()).as("seed %d", seed).hasSize(1);
      assertThat(survey.findings()).as("seed %d", seed).isEmpty();
    }
  }

  private static double[] hinges(int row) {
    return IntStream.range(0, BENDS)
        .mapToDouble(k -> Math.max(0, (double) row / ROWS - (double) k / BENDS))
        .toArray();
  }
}
