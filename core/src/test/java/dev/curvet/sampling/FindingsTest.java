package dev.curvet.sampling;

import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Finding;
import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Summary;
import dev.curvet.model.Constraints;
import dev.curvet.model.Distributions;
import dev.curvet.model.Functions;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs on faulty models, whose findings must reach the files too. */
class FindingsTest {
  @TempDir Path folder;

  @Test
  void separatedDataWithNoPriorLookImproper() {
    double[] x = {-2, -1, 1, 2};
    Model model =
        Model.define(
            m -> {
              Real b = m.parameter("b");
              m.observe("y", new int[] {0, 0, 1, 1}, i -> bernoulliLogit(b.times(x[i])));
            });
    assertThat(gravest(model, Kind.IMPROPER).variables()).containsExactly("b");
  }

  @Test
  void aSumWhoseTermsAreFreeLooksImproper() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("a").plus(m.parameter("b")), normal(0, 1));
              m.add(m.parameter("c"), normal(0, 1));
            });
    assertThat(gravest(model, Kind.IMPROPER).variables()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void anUndeclaredBoundIsNamed() {
    Model model =
        Model.define(
            m -> {
              Real free = m.parameter("free");
              Real held = m.parameter("held");
              m.add(free, normal(0, 1));
              m.add(held, normal(3, 1));
              m.require(held.lessThan(2));
            });
    assertThat(gravest(model, Kind.WALL).variables()).containsExactly("held");
  }

  /**
   * An animal never seen is absent or shy. Where one of those modes vanishes, Laplace's mass is
   * vast.
   */
  @Test
  void aVanishingModeOfTheLatentsIsNoSignOfAnImproperPosterior() {
    int[] captures =
        IntStream.range(0, 300).map(i -> i < 230 ? 0 : 1 + i % 7 % 5 / 2 * (i % 3)).toArray();
    Model model =
        Model.define(
            m -> {
              Real present = m.parameter("present", Constraints.between(0, 1));
              Real mean = m.parameter("mean");
              Real sd = m.parameter("sd", Constraints.between(0, 5));
              Reals z = m.parameter("z", captures.length);
              m.add(mean, Distributions.logistic(0, 1));
              m.add(z, normal(0, 1));
              for (int i = 0; i < captures.length; i++) {
                Real odds = mean.plus(sd.times(z.get(i)));
                Real seen =
                    Functions.log(present)
                        .plus(odds.times(captures[i]))
                        .minus(Functions.softplus(odds).times(5));
                m.addLogDensity(
                    captures[i] > 0
                        ? seen
                        : Functions.logSumExp(seen, Functions.log1p(present.negate())));
              }
            });
    Fit fit = Sampler.of(model).seed(1).chains(1).draws(200).logWarnings(false).run();
    assertThat(fit.findings()).noneMatch(finding -> finding.kind() == Kind.IMPROPER);
  }

  @Test
  void aDerivedConstantIsNoReasonForDoubt() {
    Model model =
        Model.define(
            m -> {
              Real a = m.parameter("a");
              m.add(a, normal(0, 1));
              m.derived("dozen", a.times(0).plus(12));
            });
    Fit fit = Sampler.of(model).seed(1).output(folder).run();
    assertThat(fit.summary().get("dozen").sd()).isZero();
    assertThat(fit.findings()).isEmpty();
  }

  @Test
  void aChainThatNeverStartedSpoilsTheVerdictOfThoseThatFinished() {
    var firstIsDone = new AtomicBoolean();
    Fit fit =
        Sampler.of(Runs.MODEL)
            .seed(1)
            .chains(2)
            .threads(1)
            .output(folder)
            .listener(now -> firstIsDone.set(now.isSampling() && now.done() == now.expected()))
            .cancelWhen(firstIsDone::get)
            .logWarnings(false)
            .run();
    assertThat(fit.draws().chainCount()).isOne();
    assertThat(Fit.open(folder).findings())
        .contains(Finding.of(Kind.UNFINISHED).withChains(List.of(2)).withNumbers(0, 1000));
  }

  private Finding gravest(Model model, Kind expected) {
    Fit fit = Sampler.of(model).seed(1).draws(400).output(folder).logWarnings(false).run();
    assertThat(Summary.of(Draws.read(folder)).findings()).isEqualTo(fit.findings());
    assertThat(fit.findings().getFirst().kind()).as("%s", fit).isEqualTo(expected);
    assertThat(fit.toString()).contains("Do not use").doesNotContain("as many draws");
    return fit.findings().getFirst();
  }
}
