package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.logNormal;
import static dev.curvet.model.Distributions.logistic;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Warm-up must find right draws with no hint, or say why it cannot. */
class TuningTest {
  private static final Model FUNNEL =
      Model.define(
          m -> {
            Reals x = m.latent("x", 5);
            Real mu = m.parameter("mu");
            Real theta = m.parameter("theta");
            m.add(mu, normal(0, 1));
            m.add(theta, normal(0, 2));
            m.add(x, normal(mu, exp(theta.div(2))));
          });

  /** The third observation is either noise or signal, so its latent has two modes. */
  private static final Model OUTLIER =
      Model.define(
          m -> {
            double[] y = {0.3, -0.5, 3.6, 0.1};
            Reals x = m.latent("x", y.length);
            m.add(m.parameter("unrelated"), normal(0, 1));
            m.add(x, normal(0, 1));
            m.observe("y", y, i -> studentT(2, x.get(i), 0.2));
          });

  private static Sampler sampler(Model model, Method method) {
    return Sampler.of(model).method(method).seed(1).chains(2).threads(1).logWarnings(false);
  }

  private static DoubleUnaryOperator gaussian(double mean, double sd) {
    return NormalDistribution.of(mean, sd)::inverseCumulativeProbability;
  }

  @ParameterizedTest
  @EnumSource
  void scalesFromAMillionthToAMillionNeedNoHint(Method method) {
    Model model =
        Model.define(
            m -> {
              Real far = m.parameter("far");
              m.add(far, normal(100_000, 25_000));
              m.add(m.parameter("narrow"), logistic(3e-6, 1e-6));
              m.add(m.parameter("wide"), logistic(-2e6, 1e6));
              m.add(m.parameter("small", positive()), logNormal(Math.log(1e-6), 0.1));
              m.add(m.latent("close"), normal(far.times(1e-12), 1e-6));
            });
    Fit fit = sampler(model, method).run();
    Marginals.assertMatches(fit, "far", gaussian(100_000, 25_000));
    Marginals.assertMatches(
        fit, "narrow", LogisticDistribution.of(3e-6, 1e-6)::inverseCumulativeProbability);
    Marginals.assertMatches(
        fit, "wide", LogisticDistribution.of(-2e6, 1e6)::inverseCumulativeProbability);
    Marginals.assertMatches(fit, "small", gaussian(Math.log(1e-6), 0.1).andThen(Math::exp));
    Marginals.assertMatches(fit, "close", gaussian(1e-7, Math.hypot(1e-6, 25e-9)));
  }

  @ParameterizedTest
  @EnumSource
  void aStandardNormalStartedAtZeroMoves(Method method) {
    Model model = Model.define(m -> m.add(m.parameter("x"), normal(0, 1)));
    Marginals.assertMatches(
        sampler(model, method).init(Map.of("x", 0.0)).run(), "x", gaussian(0, 1));
  }

  @ParameterizedTest
  @EnumSource
  void aModelOfLatentsAloneIsSampled(Method method) {
    Model model = Model.define(m -> m.add(m.latent("x", 3), normal(2, 3)));
    Marginals.assertMatches(sampler(model, method).run(), "x.2", gaussian(2, 3));
  }

  @ParameterizedTest
  @EnumSource
  void eachMassMatrixGivesTheMarginalOfARandomWalk(MassMatrix mass) {
    Model model =
        Model.define(
            m -> {
              Reals x = m.latent("x", 36);
              m.add(x.get(0), normal(0, 10));
              for (int t = 1; t < 36; t++) {
                m.add(x.get(t), normal(x.get(t - 1), 10));
              }
            });
    Marginals.assertMatches(sampler(model, Method.NUTS).mass(mass).run(), "x.36", gaussian(0, 60));
  }

  @Test
  void moreParametersThanTheLaplaceSearchTakesAreSampled() {
    Model model =
        Model.define(
            m -> {
              Reals x = m.parameter("x", 400);
              for (int i = 0; i < 400; i++) {
                m.add(x.get(i), normal(5, Math.pow(10, i % 9 - 4)));
              }
            });
    Fit fit = sampler(model, Method.AUTO).draws(400).keep("x.1", "x.9").run();
    Marginals.assertMatches(fit, "x.1", gaussian(5, 1e-4));
    Marginals.assertMatches(fit, "x.9", gaussian(5, 1e4));
  }

  @ParameterizedTest
  @EnumSource
  void aSupportThatIsCutByHandDoesNotCollapseTheStepSize(Method method) {
    Model model =
        Model.define(
            m -> {
              Real level = m.parameter("level");
              m.add(level, normal(0, 1));
              m.require(level.greaterThan(-1));
              m.add(m.latent("x", 3), normal(level, 1));
            });
    Fit fit = sampler(model, method).run();
    double cut = NormalDistribution.of(0, 1).cumulativeProbability(-1);
    Marginals.assertMatches(fit, "level", p -> gaussian(0, 1).applyAsDouble(cut + p * (1 - cut)));
    assertThat(fit.chains()).allMatch(chain -> chain.stepSize() > 0.02);
  }

  @Test
  void theComparisonNoticesAPlantedBias() {
    Fit fit = sampler(FUNNEL, Method.AUTO).run();
    Marginals.assertMatches(fit, "theta", gaussian(0, 2));
    assertThatThrownBy(() -> Marginals.assertMatches(fit, "theta", gaussian(0.5, 2)))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void aUsersStartWithAnInfiniteGradientIsNamed() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("other"), normal(0, 1));
              Real rate = m.parameter("rate");
              m.addLogDensity(sqrt(rate).minus(rate));
            });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sampler(model, Method.AUTO).init(Map.of("other", 1.0, "rate", 0.0)).run())
        .withMessageContaining("the user's start")
        .withMessageContaining("gradient for rate");
  }

  @Test
  void theDefaultSaysWhatItChoseAndWhy() {
    ChainReport hierarchy = sampler(FUNNEL, Method.AUTO).draws(10).run().chains().getFirst();
    assertThat(hierarchy.method()).isEqualTo(Method.TRANSPORT);
    assertThat(hierarchy.reason()).contains("gradients for an effective draw");
    Model flat = Model.define(m -> m.add(m.parameter("x", 3), normal(0, 1)));
    ChainReport small = sampler(flat, Method.AUTO).draws(10).run().chains().getFirst();
    assertThat(small.method()).isEqualTo(Method.NUTS);
    assertThat(small.reason()).startsWith("nuts took").contains("no other method");
  }

  @Test
  void theReportedFlagsReproduceTheTuning() {
    ChainReport tuned = sampler(FUNNEL, Method.MCRMHMC).draws(10).run().chains().getFirst();
    String[] words = tuned.flags().split("[ =:]", -1);
    Fit again =
        sampler(FUNNEL, Method.MCRMHMC)
            .stepSize(Double.parseDouble(words[3]))
            .steps(Integer.parseInt(words[5]), Integer.parseInt(words[6]))
            .logU(Arrays.stream(words[8].split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .warmup(20)
            .run();
    assertThat(again.chains().getFirst().flags()).isEqualTo(tuned.flags());
    assertThat(words[8]).as("each parameter has a u, and no latent").containsOnlyOnce(",");
    Marginals.assertMatches(again, "theta", gaussian(0, 2));
  }

  private static final Model HEAVY =
      Model.define(
          m -> {
            m.add(m.latent("light", 2), normal(0, 1));
            m.add(m.latent("heavy"), studentT(6, 0, 1));
            m.add(m.parameter("theta"), normal(0, 1));
          });

  @Test
  void aLatentThatIsNotLogConcaveIsRegularised() {
    Fit fit = sampler(HEAVY, Method.MCRMHMC).run();
    Marginals.assertMatches(fit, "heavy", TDistribution.of(6)::inverseCumulativeProbability);
    assertThat(Arrays.stream(fit.draws().column("heavy")[0]).map(Math::abs).max().orElseThrow())
        .as("the pivot is negative beyond the root of 6")
        .isGreaterThan(3);
  }

  @Test
  void noUnprovedPivotIsTrustedEvenWithoutWarmup() {
    Fit fit = sampler(HEAVY, Method.MCRMHMC).warmup(0).stepSize(0.1).steps(12, 24).run();
    assertThat(fit.chains()).noneMatch(c -> c.rejections().containsKey(Rejection.BAD_PIVOT));
    Marginals.assertMatches(fit, "heavy", TDistribution.of(6)::inverseCumulativeProbability);
  }

  @Test
  void aFixedKThatCutsThePosteriorIsReported() {
    Fit fit = sampler(HEAVY, Method.MCRMHMC).logU(0).stepSize(0.2).steps(6, 12).run();
    assertThat(fit.chains().getFirst().rejections()).containsKey(Rejection.BAD_PIVOT);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("not log-concave"));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MCRMHMC", "TRANSPORT"})
  void eachMethodCoversBothModesOfALatent(Method method) {
    Fit fit = sampler(OUTLIER, method).draws(2000).run();

    Marginals.assertMatches(fit, "x.3", TuningTest::outlierQuantile);
  }

  private static double outlierQuantile(double probability) {
    double[] mass = new double[16_000];
    var noise = TDistribution.of(2);
    Arrays.setAll(
        mass,
        i -> Math.exp(-Math.pow(i / 1000.0 - 8, 2) / 2) * noise.density((i / 1000.0 - 11.6) / 0.2));
    Arrays.parallelPrefix(mass, Double::sum);
    return (-Arrays.binarySearch(mass, probability * mass[mass.length - 1]) - 1) / 1000.0 - 8;
  }
}
