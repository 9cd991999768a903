package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Diagnostics;
import dev.curvet.draws.Finding;
import dev.curvet.draws.Finding.Kind;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run must give every mode its weight, or say that it cannot. */
class ModesTest {
  private static Sampler sampler(Model model) {
    return Sampler.of(model).seed(1).chains(2).threads(1).logWarnings(false);
  }

  private static List<Kind> kinds(Fit fit) {
    return fit.findings().stream().map(Finding::kind).toList();
  }

  /** Returns by how many Monte Carlo errors the share of draws below a cut misses the truth. */
  private static double error(Fit fit, String name, double cut, double share) {
    double[][] below =
        Arrays.stream(fit.draws().column(name))
            .map(chain -> Arrays.stream(chain).map(x -> x < cut ? 1 : 0).toArray())
            .toArray(double[][]::new);
    double mean = Arrays.stream(below).flatMapToDouble(Arrays::stream).average().orElseThrow();
    double ess = Diagnostics.essGeyer(below);
    assertThat(ess).as("ESS of the mode of %s", name).isGreaterThan(150);
    return Math.abs(mean - share) / Math.sqrt(share * (1 - share) / ess);
  }

  @Test
  void chainsDoNotSettleInANegligibleMode() {
    double[] y = {
      1003.3, 1001, 998.4, 996.2, 994.3, 1000.1, 997.6, 997.4, 999.3, 999.8, 993.2, 1002.8
    };
    Model model =
        Model.define(
            m -> {
              Reals e = m.parameter("e", y.length);
              Real mu = m.parameter("mu");
              Real tau = m.parameter("tau", positive());
              m.add(mu, normal(0, 100));
              m.add(tau, cauchy(0, 5));
              m.add(e, normal(mu, tau));
              m.observe("y", y, i -> normal(e.get(i), 1));
            });
    for (Map<String, Double> start :
        List.of(Map.<String, Double>of(), Map.of("mu", 150.0, "tau", 830.0))) {
      Fit fit = sampler(model).init(start).run();
      assertThat(error(fit, "mu", 998.527, 0.5)).isLessThan(4);
      assertThat(error(fit, "tau", 3.07775, 0.5)).isLessThan(4);
      assertThat(fit.warnings()).isEmpty();
      assertThat(start.isEmpty() || kinds(fit).contains(Kind.MODE_LEFT_OUT)).isTrue();
    }
  }

  /** The modes differ in width, skew and weight, so that the Laplace weights are wrong. */
  private static final Model UNEVEN =
      Model.define(
          m -> {
            Real theta = m.parameter("theta");
            m.add(theta, mixture(0.3, studentT(2, -8, 0.02), normal(9, 1)));
            m.add(m.latent("x", 4), normal(theta, exp(theta.div(4))));
          });

  @ParameterizedTest
  @EnumSource
  void jumpsGiveEachModeItsWeightUnderEveryMethod(Method method) {
    Fit fit = sampler(UNEVEN).method(method).draws(1500).run();
    assertThat(kinds(fit)).contains(Kind.MODES_JOINED);
    assertThat(error(fit, "theta", 0, 0.3)).isLessThan(4);
    assertThat(error(fit, "theta", 0, 0.2)).as("a planted bias").isGreaterThan(4);
  }

  @Test
  void allLabellingsOfAMixtureAreVisited() {
    var random = new Random(3);
    double[] y =
        IntStream.range(0, 60)
            .mapToDouble(i -> 100 + 7 * (i % 3) + random.nextGaussian())
            .toArray();
    Model model =
        Model.define(
            m -> {
              Reals mu = m.parameter("mu", 3);
              m.add(mu, normal(100, 30));
              m.observe(
                  "y",
                  y,
                  _ -> mixture(Reals.of(1 / 3.0, 1 / 3.0, 1 / 3.0), k -> normal(mu.get(k), 1)));
            });
    Fit fit = sampler(model).run();
    assertThat(fit.findings())
        .anyMatch(found -> found.kind() == Kind.MODES_JOINED && found.numbers().size() == 6);
    assertThat(error(fit, "mu.2", 103.5, 1 / 3.0)).isLessThan(4);
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void bothSignsOfAProductAreVisited() {
    Model model =
        Model.define(
            m -> {
              Real loading = m.parameter("loading");
              Reals factor = m.parameter("factor", 30);
              m.add(loading, normal(0, 3));
              m.add(factor, normal(0, 1));
              m.observe(
                  "y",
                  new Random(1).doubles(30, -4, 4).toArray(),
                  i -> normal(loading.times(factor.get(i)), 0.3));
            });
    assertThat(error(sampler(model).run(), "loading", 0, 0.5)).isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"0, 700", "-3000, 0", "400, 900"})
  void aPriorInConflictWithTheDataKeepsItsOwnMode(double prior, double datum) {
    Model model =
        Model.define(
            m -> {
              Real mu = m.parameter("mu");
              m.add(mu, studentT(4, prior, 1));
              m.observe("y", new double[] {datum}, _ -> studentT(4, mu, 1));
            });
    assertThat(error(sampler(model).run(), "mu", (prior + datum) / 2, 0.5)).isLessThan(4);
  }

  @Test
  void modesOfTheLatentsThatNoChainReachesAreReported() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("t"), normal(0, 1));
              m.add(m.latent("x", 3), mixture(0.5, normal(0, 1), normal(15, 1)));
            });
    assertThat(sampler(model).run().findings())
        .anyMatch(found -> found.kind() == Kind.LATENT_MODES && found.variables().contains("x.1"));
  }

  @Test
  void moreModesThanCanBeJoinedAreReported() {
    Model model =
        Model.define(m -> m.add(m.parameter("x", 6), mixture(0.5, normal(-8, 1), normal(8, 1))));
    Fit fit = sampler(model).latents(List.of()).warmup(50).draws(200).run();
    assertThat(kinds(fit)).contains(Kind.MODES_NOT_JOINED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMirrorImageIsReportedWhereModesAreNotSought(boolean symmetric) {
    double[] y = new Random(1).doubles(4 * 320, -0.3, 0.3).toArray();
    Model model =
        Model.define(
            m -> {
              Reals loading = m.parameter("loading", 320);
              Reals factor = m.parameter("factor", 4);
              m.add(loading, normal(symmetric ? 0 : 1, 1));
              m.add(factor, normal(0, 1));
              m.observe(
                  "y",
                  IntStream.range(0, y.length).mapToDouble(i -> y[i] + i % 4).toArray(),
                  i -> normal(loading.get(i / 4).times(factor.get(i % 4)), 0.3));
            });
    Fit fit = sampler(model).latents(List.of()).chains(1).warmup(60).draws(1).run();
    assertThat(kinds(fit).contains(Kind.MODES_NOT_JOINED)).isEqualTo(symmetric);
  }

  @Test
  void aFlatDirectionIsNamed() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("other"), normal(0, 1));
              Real b = m.parameter("b");
              m.observe("y", new int[] {0, 0, 1, 1}, i -> bernoulliLogit(b.times(i - 1.5)));
            });
    assertThat(sampler(model).warmup(10).draws(10).run().chains().getFirst().findings())
        .anyMatch(found -> found.kind() == Kind.IMPROPER && found.variables().equals(List.of("b")));
  }

  @Test
  void aVagueButProperPriorIsNotTakenForAFlatOne() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("heavy"), cauchy(0, 1));
              Real b = m.parameter("b");
              m.add(b, normal(0, 1e6));
              m.observe("y", new int[] {0, 0, 1, 1}, i -> bernoulliLogit(b.times(i - 1.5)));
            });
    assertThat(sampler(model).warmup(10).draws(10).run().chains().getFirst().findings())
        .noneMatch(found -> found.kind() == Kind.IMPROPER);
  }

  @Test
  void aChainWithJumpsIsTheSameAloneOnAnyThreadsAndResumed(@TempDir Path folder) {
    double[][] whole = sampler(UNEVEN).chains(3).threads(3).draws(60).run().draws().column("theta");
    assertThat(sampler(UNEVEN).chains(3).draws(60).run().draws().column("theta")).isEqualTo(whole);
    sampler(UNEVEN).chainId(3).draws(25).significantDigits(17).output(folder).run();
    Fit resumed = Sampler.resume(UNEVEN, folder).draws(60).logWarnings(false).run();
    assertThat(resumed.draws().column("theta")[0]).isEqualTo(whole[2]);
  }
}
