package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.where;
import static dev.curvet.model.Multivariate.multinomialLogit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Draws;
import dev.curvet.model.Distribution;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.target.internal.Annex;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionTest {
  /** The posterior of mu is normal, with mean 2 and variance 1/4. */
  private static Model model(boolean forecast) {
    return Model.define(
        m -> {
          Real mu = m.parameter("mu");
          m.add(mu, normal(0, 1));
          m.observe("y", new double[] {1, 3, 4}, _ -> normal(mu, 1));
          if (forecast) {
            Real next = m.predict("next", normal(mu.times(2), 1));
            Reals later = m.predict("later", 2, i -> normal(next.plus(mu.times(i)), 2));
            m.derived(
                "above", where(mu.lessThan(100), where(later.get(0).greaterThan(4), 1, 0), 7));
          }
        });
  }

  private static Sampler sampler(Model model) {
    return Sampler.of(model).chains(1).seed(3).method(Method.NUTS).logWarnings(false);
  }

  @Test
  void predictionsAndReplicatesHaveTheirKnownMoments() {
    Draws draws = sampler(model(true)).draws(8000).predict(true).run().draws();
    assertThat(draws.columns())
        .endsWith("mu", "next", "later.1", "later.2", "above", "y_rep.1", "y_rep.2", "y_rep.3");
    assertMoments(draws, "y_rep.2", 2, 1.25);
    assertMoments(draws, "next", 4, 2);
    assertMoments(draws, "later.1", 4, 6);
    assertMoments(draws, "later.2", 6, 9 / 4.0 + 5);
    assertMoments(draws, "above", 0.5, 0.25);
  }

  @Test
  void theChainIsTheSameWithThemAndWithout() {
    Draws plain = sampler(model(false)).draws(50).run().draws();
    Draws own = sampler(model(true)).draws(50).run().draws();
    Draws all = sampler(model(true)).draws(50).predict(true).run().draws();
    assertThat(all.column("mu")).isEqualTo(plain.column("mu"));
    assertThat(all.column("later.2")).isEqualTo(own.column("later.2"));
  }

  @Test
  void aResumedRunEqualsAWholeOne(@TempDir Path folder) {
    Sampler whole = sampler(model(true)).predict(true).thin(2).draws(40);
    Draws expected = whole.output(folder.resolve("whole")).run().draws();
    Path half = folder.resolve("half");
    sampler(model(true)).predict(true).thin(2).draws(15).output(half).run();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sampler.resume(model(false), half).draws(40).run())
        .withMessageContaining("changed");
    Draws resumed = Sampler.resume(model(true), half).draws(40).logWarnings(false).run().draws();
    for (String column : List.of("mu", "later.2", "y_rep.3")) {
      assertThat(resumed.column(column)[0]).hasSize(40).isEqualTo(expected.column(column)[0]);
    }
  }

  @Test
  void observationsKeepTheirShapeAndTheirLikelihood() {
    double inf = Double.POSITIVE_INFINITY;
    Model model =
        Model.define(
            m -> {
              Real a = m.parameter("a");
              m.observe(
                  "n", new int[][] {{1, 2}, {3, 4}}, (i, j) -> poissonLog(a.plus(i > j ? 30 : 0)));
              m.observeRows(
                  "k", new double[][] {{5, 0}, {2, 7}}, _ -> multinomialLogit(Reals.of(a, 90)));
              m.observeBetween(
                  "life time", new double[] {1, 2}, new double[] {1, inf}, _ -> normal(a, 1));
              m.add(0.5, normal(a, 1));
            });
    Annex annex = Annex.of(model);
    assertThat(annex.observed().keySet())
        .containsExactly(
            "n.1.1",
            "n.2.1",
            "n.1.2",
            "n.2.2",
            "k.1.1",
            "k.2.1",
            "k.1.2",
            "k.2.2",
            "life_time.1",
            "life_time.2",
            "data.1");
    assertThat(annex.observed().values())
        .containsExactly(1.0, 3.0, 2.0, 4.0, 5.0, 2.0, 0.0, 7.0, 1.0, Double.NaN, 0.5);
    double[] x = {0.25};
    double[] out = new double[11];
    annex.replicates().newWriter().write(x, x, new SplitMix64(1), out);
    assertThat(out[1]).isCloseTo(Math.exp(30.25), within(1e8));
    assertThat(Arrays.copyOfRange(out, 4, 8)).containsExactly(0, 0, 5, 9);
    double[] logs = new double[annex.logLikelihood().columns().size()];
    annex.logLikelihood().newWriter().write(x, x, new SplitMix64(1), logs);
    assertThat(logs).hasSize(9);
    assertThat(logs[7])
        .isCloseTo(Math.log(NormalDistribution.of(0.25, 1).survivalProbability(2)), within(1e-12));
  }

  @Test
  void whatCannotBeDrawnOrUsedIsNamed() {
    Model custom =
        Model.define(
            m -> {
              Real a = m.parameter("a");
              m.observe("y", new double[1], _ -> Distribution.of("mine", y -> y.minus(a).times(a)));
            });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sampler(custom).predict(true).run())
        .withMessage("y cannot be predicted, since mine has no random draws");
    Model noData = Model.define(m -> m.add(m.parameter("s", positive()), normal(0, 1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sampler(noData).predict(true).run())
        .withMessageContaining("nothing to predict");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Model.define(m -> m.add(m.parameter("a"), normal(m.predict("z", normal(0, 1)), 1))))
        .withMessageContaining("in z is drawn after sampling");
  }

  private static void assertMoments(Draws draws, String column, double mean, double variance) {
    double[] x = draws.column(column)[0];
    double error = 4 * Math.sqrt(2.0 / x.length);
    assertThat(Arrays.stream(x).average().orElseThrow())
        .as(column)
        .isCloseTo(mean, within(error * Math.sqrt(variance)));
    double spread =
        IntStream.range(0, x.length).mapToDouble(i -> (x[i] - mean) * (x[i] - mean)).sum()
            / x.length;
    assertThat(spread).as(column).isCloseTo(variance, within(error * variance));
  }
}
