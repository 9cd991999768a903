package dev.curvet.draws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  @Test
  void agreeWithThePosteriorPackageOfR() throws IOException {
    Map<String, List<double[]>> cases = new HashMap<>();
    int compared = 0;
    try (var in = getClass().getResourceAsStream("posterior.txt")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().skip(1).toList()) {
        String[] words = line.split(" ", -1);
        double[] numbers = Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray();
        List<double[]> chains = cases.computeIfAbsent(words[0], _ -> new ArrayList<>());
        if (words[1].equals("chain")) {
          chains.add(numbers);
          continue;
        }
        double ours = compute(words[1], chains.toArray(double[][]::new));
        assertThat(ours).as(line).isCloseTo(numbers[0], within(1e-9 * finiteSize(numbers[0])));
        compared++;
      }
    }
    assertThat(compared).isEqualTo(13 * 17);
  }

  private static double finiteSize(double value) {
    return Double.isNaN(value) ? 0 : Math.abs(value);
  }

  private static double compute(String statistic, double[][] x) {
    Summary.Row row = Chains.summary("x", x).get("x");
    return switch (statistic) {
      case "mean" -> row.mean();
      case "sd" -> row.sd();
      case "q5" -> same(row.q5(), Diagnostics.quantile(x, 0.05));
      case "median" -> row.median();
      case "q95" -> row.q95();
      case "rhat" -> same(row.rhat(), Diagnostics.rhat(x));
      case "ess_bulk" -> same(row.essBulk(), Diagnostics.essBulk(x));
      case "ess_tail" -> same(row.essTail(), Diagnostics.essTail(x));
      case "ess_mean" -> Diagnostics.essMean(x);
      case "ess_q30" -> Diagnostics.essQuantile(x, 0.3);
      case "ess_geyer" -> Diagnostics.essGeyer(x);
      case "mcse_mean" -> same(row.mcse(), Diagnostics.mcseMean(x));
      case "mcse_sd" -> Diagnostics.mcseSd(x);
      case "mcse_q5" -> Diagnostics.mcseQuantile(x, 0.05);
      case "mcse_q95" -> Diagnostics.mcseQuantile(x, 0.95);
      case "lag3" -> Diagnostics.autocorrelation(x[0], 3)[3];
      case "ebfmi" -> Diagnostics.ebfmi(x[0]);
      default -> throw new AssertionError(statistic);
    };
  }

  private static double same(double inSummary, double direct) {
    assertThat(Double.valueOf(inSummary)).isEqualTo(Double.valueOf(direct));
    return direct;
  }

  @Test
  void essOfAnAutoregressionIsItsKnownValue() {
    double[][] x = Chains.autoregressive(4, 20_000, 0.8, 1);
    double exact = 80_000 * (1 - 0.8) / (1 + 0.8);
    assertThat(Diagnostics.essMean(x)).isCloseTo(exact, withinPercentage(10));
    assertThat(Diagnostics.essGeyer(x)).isCloseTo(exact, withinPercentage(10));
  }

  @Test
  void rhatIsNanForNanAndConstantChainsAndLargeForAStuckOne() {
    assertThat(Diagnostics.rhat(Chains.filled(4, 100, Double.NaN))).isNaN();
    assertThat(Diagnostics.rhat(Chains.filled(4, 100, 0.1))).isNaN();
    double[][] stuck = Chains.autoregressive(4, 100, 0, 1);
    Arrays.fill(stuck[2], 0);
    assertThat(Diagnostics.rhat(stuck)).isGreaterThan(1.3);
  }

  @Test
  void tooFewDrawsGiveNan() {
    for (int length = 0; length < 4; length++) {
      double[][] x = Chains.autoregressive(2, length, 0, 1);
      assertThat(new double[] {Diagnostics.rhat(x), Diagnostics.essTail(x), Diagnostics.mcseSd(x)})
          .containsOnly(Double.NaN);
    }
    assertThat(Diagnostics.rhat()).isNaN();
    assertThat(Diagnostics.essGeyer(new double[0])).isNaN();
    assertThat(Diagnostics.autocorrelation(new double[0], 5)).isEmpty();
  }

  @Test
  void aChainThatHasBarelyBegunDoesNotCutTheOthersShort() {
    double[][] x = Chains.autoregressive(3, 200, 0.5, 1);
    assertThat(Diagnostics.essMean(x[0], new double[] {1, 2}, x[1], x[2]))
        .isEqualTo(Diagnostics.essMean(x));
    assertThat(Diagnostics.essBulk(x[0], Arrays.copyOf(x[1], 230), x[2]))
        .isEqualTo(Diagnostics.essBulk(x));
  }

  @Test
  void theScaleOfAVariableMakesNoDifference() {
    double[][] x = Chains.autoregressive(1, 300, 0.5, 1);
    for (double scale : new double[] {0x1p-200, 0x1p200}) {
      double[] scaled = Arrays.stream(x[0]).map(value -> value * scale).toArray();
      assertThat(Diagnostics.rhat(scaled)).isEqualTo(Diagnostics.rhat(x));
      assertThat(Diagnostics.essMean(scaled)).isEqualTo(Diagnostics.essMean(x));
    }
  }

  @Test
  void aProbabilityOutsideTheUnitIntervalIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagnostics.quantile(new double[][] {{1}}, 95))
        .withMessageContaining("95");
  }
}
