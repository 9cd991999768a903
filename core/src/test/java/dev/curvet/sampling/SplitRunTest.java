package dev.curvet.sampling;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.sum;
import static dev.curvet.sampling.Runs.quick;
import static dev.curvet.sampling.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.storage.CheckpointFiles;
import dev.curvet.storage.StoredSplit;
import dev.curvet.target.internal.SplitTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs under splits that the model does not declare, held to known marginals. */
class SplitRunTest {
  /** A funnel in a funnel, with a long sum. No term is data, so each marginal is the prior. */
  private static final Model NESTED =
      Model.define(
          m -> {
            Real logScale = m.parameter("logScale");
            Reals h = m.parameter("h", 20);
            Reals x = m.parameter("x", 20);
            Reals y = m.parameter("y", 70);
            m.add(logScale, normal(-1, 0.7));
            m.add(h, normal(0, exp(logScale)));
            for (int i = 0; i < x.length(); i++) {
              m.add(x.get(i), normal(0, exp(h.get(i))));
            }
            m.add(y, normal(0, 1));
            m.add(sum(y), normal(0, 0.1));
            m.derived("whiteH", h.get(3).div(exp(logScale)));
            m.derived("whiteX", x.get(3).div(exp(h.get(3))));
            m.derived("total", sum(y));
          });

  /** A walk that is written by its innovations. Its data are too vague to move the prior. */
  private static final Model WALK = walk(-1, 0.7, 0);

  @TempDir Path folder;
  @TempDir Path unbroken;

  @Test
  void layersAndLongSumsKeepThePosterior() {
    SplitTarget view = SplitTarget.found(NESTED);
    assertThat(view.outerBlocks()).hasSize(1);
    assertThat(view.split().map().parents()).isNotEmpty();
    Fit fit = Sampler.of(NESTED).seed(1).chains(2).draws(2000).logWarnings(false).run();
    assertThat(fit.chains()).allMatch(chain -> chain.method() == Method.TRANSPORT);
    Marginals.assertMatches(fit, "logScale", gaussian(-1, 0.7));
    Marginals.assertMatches(fit, "whiteH", gaussian(0, 1));
    Marginals.assertMatches(fit, "whiteX", gaussian(0, 1));
    Marginals.assertMatches(fit, "total", gaussian(0, 1 / Math.sqrt(100 + 1 / 70.0)));
    assertThat(Arrays.stream(fit.chains().getFirst().eliminationOrder()))
        .as("in the model's coordinates")
        .hasSize(90)
        .allSatisfy(i -> assertThat(NESTED.coordinates().get(i)).matches("[xy].*"));
  }

  @Test
  void statesInThePlaceOfInnovationsKeepThePosterior() {
    assertThat(SplitTarget.found(WALK).split().centred()).hasSize(1);
    Fit fit = Sampler.of(WALK).seed(1).chains(2).draws(2000).run();
    Marginals.assertMatches(fit, "logScale", gaussian(-1, 0.7));
    Marginals.assertMatches(fit, "z.20", gaussian(0, 1));
    Marginals.assertMatches(fit, "end", gaussian(0, Math.sqrt(40)));
    Marginals.assertMatches(fit, "again", gaussian(0, Math.sqrt(2)));
    assertThat(fit.findings()).isEmpty();
  }

  @Test
  void statesThatOutrunTheirDigitsGetAWarningWhoseAdviceWorks() {
    Sampler sampler =
        Sampler.of(walk(-26, 3, 3)).seed(1).chains(1).keep("logScale").logWarnings(false);
    assertThat(sampler.run().findings()).anyMatch(found -> found.kind() == Kind.UNRESOLVED);
    Fit asWritten = sampler.latents(List.of()).run();
    assertThat(asWritten.findings()).isEmpty();
    Marginals.assertMatches(asWritten, "logScale", gaussian(-26, 3));
  }

  @Test
  void transportTakesAnyNumberOfParameters() {
    Model wide =
        Model.define(
            m -> {
              Real mu = m.parameter("mu");
              m.add(mu, normal(3, 2));
              m.add(m.parameter("x", 400), normal(mu, 100));
            });
    Fit fit =
        Sampler.of(wide)
            .seed(1)
            .chains(1)
            .method(Method.TRANSPORT)
            .latents(List.of())
            .keep("mu")
            .run();
    Marginals.assertMatches(fit, "mu", gaussian(3, 2));
  }

  @Test
  void aLayeredRunResumesToTheSameBytes() throws IOException {
    assertResumesToTheSameBytes(NESTED, "h.2");
  }

  @Test
  void aCentredRunResumesToTheSameBytes() throws IOException {
    assertResumesToTheSameBytes(WALK, "logScale");
  }

  private void assertResumesToTheSameBytes(Model model, String given) throws IOException {
    Sampler sampler = quick(model).draws(30).init(Map.of(given, 0.5));
    sampler.output(unbroken).run();
    Fit fit = sampler.output(folder).cancelWhen(() -> true).run();
    for (int resumes = 1; !fit.isComplete(); resumes++) {
      fit =
          Sampler.resume(model, folder)
              .logWarnings(false)
              .cancelWhen(Runs.afterCalls(17 * resumes))
              .run();
    }
    assertThat(text(folder, 1)).isEqualTo(text(unbroken, 1));
  }

  @Test
  void aRunKeepsTheLatentsThatItWasGiven() {
    quick(NESTED).draws(5).latents(List.of("x")).output(folder).run();
    SplitTarget stored = StoredSplit.view(NESTED, CheckpointFiles.read(folder)).orElseThrow();
    assertThat(stored.latentCount()).isEqualTo(20);
    assertThat(stored.coordinates().getFirst()).isEqualTo("x.1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sampler.resume(NESTED, folder).latents(List.of("y")).run())
        .withMessageContaining("latents");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quick(NESTED).latents(List.of("x")).logU(0).run())
        .withMessageContaining("cannot be named too");
  }

  @Test
  void aHandWrittenTargetCanBeGivenOtherLatents() {
    var target = new Hierarchy(1, 2, 6);
    Fit fit = Sampler.of(target).seed(1).chains(2).latents(List.of("mu", "x.2")).run();
    // Each datum is normal(mu, √2), and mu is standard normal.
    Marginals.assertMatches(fit, "mu", gaussian(4.5 / 2.5, Math.sqrt(1 / 2.5)));
  }

  private static Model walk(double meanLogScale, double sd, double level) {
    return Model.define(
        m -> {
          Real logScale = m.parameter("logScale");
          Reals z = m.parameter("z", 40);
          m.add(logScale, normal(meanLogScale, sd));
          m.add(z, normal(0, 1));
          Real state = Real.of(level);
          for (Real innovation : z) {
            state = state.plus(exp(logScale).times(innovation));
            m.add(0, normal(state, 1e6));
          }
          m.derived("end", state.minus(level).div(exp(logScale)));
          m.predict("again", normal(z.get(7), 1));
        });
  }

  private static DoubleUnaryOperator gaussian(double mean, double sd) {
    return NormalDistribution.of(mean, sd)::inverseCumulativeProbability;
  }
}
