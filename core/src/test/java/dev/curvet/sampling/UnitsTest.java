package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.draws.Summary;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Streams;
import dev.curvet.sparse.Backend;
import dev.curvet.start.Mode;
import dev.curvet.start.ModeSearch;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units and kinks change neither the posterior nor its cost. */
class UnitsTest {
  private static final int GROUPS = 8;
  private static final double[] X = new Random(1).doubles(80, 1, 3).toArray();
  private static final double[] NOISE = new Random(2).doubles(80, -1, 1).toArray();

  /** Every prior is scaled with its variable, so the posterior is the same in any units. */
  private static Model regression(boolean counts, double predictor, double response) {
    return Model.define(
        m -> {
          Reals effect = m.parameter("effect", GROUPS);
          Real level = m.parameter("level");
          Real slope = m.parameter("slope");
          Real tau = m.parameter("tau", positive());
          Real sigma = m.parameter("sigma", positive());
          m.add(level, normal(0, 10 * response));
          m.add(slope, normal(0, 10 * response / predictor));
          m.add(tau, normal(0, response));
          m.add(sigma, normal(0, response));
          m.add(effect, normal(0, tau));
          for (int i = 0; i < X.length; i++) {
            Real mean = level.plus(slope.times(X[i] * predictor)).plus(effect.get(i % GROUPS));
            double y = 1 + 0.5 * X[i] + 0.1 * (i % GROUPS) + NOISE[i] / 2;
            m.add(
                counts ? Math.rint(Math.exp(y)) : y * response,
                counts ? poissonLog(mean) : normal(mean, sigma));
          }
        });
  }

  private static Fit fit(Model model, boolean latents) {
    Sampler sampler = Sampler.of(model).seed(1).chains(1).logWarnings(false);
    return (latents ? sampler.latents(List.of("effect")) : sampler).run();
  }

  private static long steps(Fit fit) {
    return fit.chains().getFirst().warmupSteps() + fit.chains().getFirst().samplingSteps();
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1e12, 1",
    "false, 1e-12, 1",
    "false, 1, 1e12",
    "false, 1, 1e-12",
    "false, 1e-12, 1e12",
    "true, 1e12, 1",
    "true, 1e-12, 1"
  })
  void aFactorOfATrillionChangesNothing(boolean counts, double predictor, double response) {
    for (boolean latents : new boolean[] {true, false}) {
      Fit plain = fit(regression(counts, 1, 1), latents);
      Fit scaled = fit(regression(counts, predictor, response), latents);
      Map.of("slope", response / predictor, "tau", response)
          .forEach(
              (name, unit) -> {
                Summary.Row expected = plain.summary().get(name);
                Summary.Row found = scaled.summary().get(name);
                assertThat(found.essBulk()).isGreaterThan(200);
                assertThat(found.mean() / unit)
                    .isCloseTo(
                        expected.mean(),
                        within(4 * Math.hypot(expected.mcse(), found.mcse() / unit)));
              });
      assertThat(steps(scaled)).isLessThan(2 * steps(plain));
      assertThat(scaled.chains().getFirst().findings()).isEmpty();
    }
  }

  @Test
  void aKinkAtTheModeStillGivesItsWidth() {
    Model model =
        Model.define(
            m -> {
              for (Real b : m.parameter("b", 10)) {
                m.addLogDensity(where(b.greaterThan(0), b, b.negate()).times(-100));
                m.add(0.01, normal(b, 1));
              }
            });
    var problem = new AnalysedTarget(model, Backend.JAVA);
    var context = new ChainContext(problem, Settings.FREE, problem.newKernels());
    List<Mode> modes = new ModeSearch(context, Streams.of(1, 0, 0), () -> {}).run().modes();
    assertThat(modes).hasSize(1);
    for (int j = 0; j < 10; j++) {
      assertThat(Math.sqrt(modes.getFirst().frame().covariance(j, j)))
          .isCloseTo(Math.sqrt(2) / 100, withinPercentage(60));
    }
  }
}
