package dev.curvet.loo;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Draws;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sampling.Sampler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LooTest {
  private static final double[] Y = {-1.2, -0.4, 0, 0.3, 0.9, 1.7, 3, 5, 9};
  private static final int[] COUNTS = {3, 5, 2, 8, 4, 4, 1, 6, 3, 5, 7, 2};

  static Stream<String> reference() throws IOException {
    try (InputStream in = LooTest.class.getResourceAsStream("reference.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1);
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("reference")
  void agreesWithTheLooPackageOfR(String line) {
    double[] expected =
        Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    int draws = (int) expected[0];
    int chains = (int) expected[1];
    Loo loo = Loo.of(simulated(draws, chains, expected[2], 0));
    Loo.Estimate difference = loo.minus(Loo.of(simulated(draws, chains, expected[2], 0.5)));

    double[] found =
        Stream.of(
                Stream.of(loo.elpd(), loo.effectiveParameters(), difference)
                    .flatMapToDouble(e -> DoubleStream.of(e.value(), e.standardError())),
                Arrays.stream(loo.pointwiseElpd()),
                Arrays.stream(loo.paretoK()))
            .flatMapToDouble(part -> part)
            .toArray();

    assertThat(found)
        .containsExactly(Arrays.copyOfRange(expected, 3, expected.length), within(1e-8));
  }

  @Test
  void anObservationThatSwaysTheFitIsNamed() {
    assertThat(Loo.of(simulated(1000, 4, 0, 0)).warnings().getFirst())
        .contains("Pareto k", ": log_lik.9 (");
  }

  @Test
  void littleMemoryChangesNothing() {
    Draws draws = simulated(200, 2, 0.3, 0);
    var small = new Loo(draws, LogLikelihood.stored(draws, "log_lik"), List.of(), 2 * 400 * 8);
    assertThat(small.pointwiseElpd()).isEqualTo(Loo.of(draws).pointwiseElpd());
  }

  @Test
  void aModelGivesTheExactPredictionsWithOrWithoutSavingThem() {
    Model model = counts(COUNTS, false);
    Loo computed = Loo.of(draws(model), model);
    Loo saved = Loo.of(draws(counts(COUNTS, true)));

    int total = IntStream.of(COUNTS).sum();
    double rate = COUNTS.length;
    double[] exact =
        IntStream.of(COUNTS)
            .mapToDouble(
                y -> PascalDistribution.of(2 + total - y, rate / (rate + 1)).logProbability(y))
            .toArray();
    assertThat(computed.pointwiseElpd()).containsExactly(exact, within(0.04));
    assertThat(computed.pointwiseElpd()).containsExactly(saved.pointwiseElpd(), within(1e-9));
    assertThat(computed.observations()).startsWith("y.1", "y.2");
    assertThat(computed.warnings()).isEmpty();
  }

  @Test
  void fitsToOtherDataAreNotCompared() {
    Model model = counts(COUNTS, false);
    Draws draws = draws(model);
    Loo loo = Loo.of(draws, model);
    Loo sorted = Loo.of(draws, counts(IntStream.of(COUNTS).sorted().toArray(), false));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loo.minus(sorted))
        .withMessageContaining("other values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loo.minus(Loo.of(simulated(50, 1, 0, 0))))
        .withMessageContaining("one has 12 and the other 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loo.of(draws.select(List.of()), model))
        .withMessageContaining("neither log_lik nor mean");
  }

  @Test
  void degenerateDrawsGiveAnExactValueAWarningOrAnError() {
    List<String> columns = List.of("log_lik.1", "log_lik.2");
    Loo loo = Loo.of(Draws.of(columns, new double[][][] {{{-1, -2}, {-1, -3}}, {{-1, -2}}}));
    assertThat(loo.pointwiseElpd())
        .containsExactly(
            new double[] {-1, Math.log(3 / (2 * Math.exp(2) + Math.exp(3)))}, within(1e-12));
    assertThat(loo.paretoK()).containsExactly(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    assertThat(loo.warnings()).hasSize(2);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Loo.of(Draws.of(columns, new double[][][] {{{-1, -2}, {-1, Double.NaN}}})))
        .withMessageContaining("log_lik.2 is NaN in draw 2 of chain 1");
  }

  private static Model counts(int[] y, boolean saved) {
    return Model.define(
        m -> {
          Real mean = m.parameter("mean", positive());
          m.add(mean, gammaRate(2, 1));
          Reals logLikelihood = m.observe("y", y, _ -> poisson(mean));
          if (saved) {
            m.derived("log_lik", logLikelihood);
          }
        });
  }

  private static Draws draws(Model model) {
    return Sampler.of(model).seed(1).chains(2).draws(4000).logWarnings(false).run().draws();
  }

  /** The log likelihoods of reference.R: normal, about a mean that follows an AR(1) series. */
  private static Draws simulated(int draws, int chains, double phi, double shift) {
    double[][][] rows = new double[chains][draws][];
    long state = 1;
    for (double[][] chain : rows) {
      double z = 0;
      for (int draw = 0; draw < draws; draw++) {
        state = state * 16807 % Integer.MAX_VALUE;
        double radius = Math.sqrt(-2 * Math.log((double) state / Integer.MAX_VALUE));
        state = state * 16807 % Integer.MAX_VALUE;
        double angle = 2 * Math.PI * ((double) state / Integer.MAX_VALUE);
        z = phi * z + Math.sqrt(1 - phi * phi) * radius * Math.cos(angle);
        double mean = shift + 0.6 * z;
        chain[draw] = Arrays.stream(Y).map(y -> -(y - mean) * (y - mean) / 2).toArray();
      }
    }
    return Draws.of(
        IntStream.rangeClosed(1, Y.length).mapToObj(i -> "log_lik." + i).toList(), rows);
  }
}
