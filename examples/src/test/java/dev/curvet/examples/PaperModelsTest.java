package dev.curvet.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PaperModelsTest {
  private static final Data RATES = Data.builder().put("y", new double[] {0.09, 0.08}).build();

  @TestFactory
  Stream<DynamicTest> gradientsAndHessiansMatchTheOracle() {
    return Fixtures.json(Fixtures.inProject("core/src/test/resources/oracle.json"))
        .get("models")
        .valueStream()
        .map(c -> dynamicTest(c.get("model").asText(), () -> matchOracle(c)));
  }

  private static void matchOracle(JsonNode expected) {
    double[] x = Fixtures.numbers(expected.get("x"));
    int d = x.length;
    double[] wanted = Fixtures.numbers(expected.get("log_density_gradient"));
    Data.Builder data = Data.builder().put("d", d);
    if (expected.has("y")) {
      double[] y = Fixtures.numbers(expected.get("y"));
      data.put("y", y);
      // The oracle centres the first rate on the paper's 0.09569, and the model on y[0].
      wanted[0] += (y[0] - 0.09569) / 1e-4;
    }
    String name = expected.get("model").asText();
    Model model =
        Examples.model(Examples.names().contains(name) ? name : name + "-ar1", data.build());
    Evaluator evaluator = model.newEvaluator();
    double[] gradient = new double[d];
    evaluator.logDensity(x, gradient);
    assertClose(gradient, wanted);

    Pattern pattern = model.hessianPattern();
    double[] values = new double[pattern.entryCount()];
    evaluator.negativeHessian(x, values);
    double[][] lower = new double[d][d];
    for (int k = 0; k < values.length; k++) {
      lower[pattern.row(k)][pattern.column(k)] += values[k];
    }
    for (int i = 0; i < d; i++) {
      assertClose(
          Arrays.copyOf(lower[i], i + 1),
          Arrays.copyOf(Fixtures.numbers(expected.get("negative_hessian").get(i)), i + 1));
    }
  }

  private static void assertClose(double[] actual, double[] expected) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(expected, within(1e-9 * size));
  }

  @Test
  void columnsHaveTheirDocumentedNames() {
    assertThat(Examples.model("funnel2", Data.empty()).columns()).containsExactly("x", "theta");
    assertThat(Examples.model("twisted-ar1", Data.empty()).columns())
        .hasSize(100)
        .endsWith("x.99", "theta");
    assertThat(Examples.model("cev", RATES).columns())
        .containsExactly(
            "x.1", "x.2", "alpha", "beta", "log_var_x", "gamma", "log_var_y", "sigma_x", "sigma_y");
    assertThat(Examples.model("sv", RATES).columns())
        .containsExactly("x.1", "x.2", "mu", "logit_phi", "log_var", "phi", "sigma");
  }

  @Test
  void cevIsZeroForANegativePowerOrRate() {
    Model model = Cev.model(RATES);
    double[] inside = {0.09, 0.08, 0, 0, -2, 1, -12};
    assertThat(Fixtures.density(model, inside)).isFinite();
    for (int i : new int[] {0, 1, 5}) {
      double[] x = inside.clone();
      x[i] = -0.01;
      assertThat(Fixtures.density(model, x)).matches(v -> !(v > Double.NEGATIVE_INFINITY));
    }
  }

  @Test
  void stochasticVolatilityMatchesCommonsStatistics() {
    double p = 1 / (1 + Math.exp(-3));
    double phi = 2 * p - 1;
    double sd = Math.exp(-1);
    double expected =
        Fixtures.normal(-1, 0, 10)
            + BetaDistribution.of(20, 1.5).logDensity(p)
            + Math.log(p * (1 - p))
            + GammaDistribution.of(2.5, 1 / 0.025).logDensity(Math.exp(2))
            + 2
            + Fixtures.normal(0.3, -1, sd / Math.sqrt(1 - phi * phi))
            + Fixtures.normal(-0.2, -1 + phi * 1.3, sd)
            + Fixtures.normal(0.09, 0, Math.exp(0.15))
            + Fixtures.normal(0.08, 0, Math.exp(-0.1));
    assertThat(Fixtures.density(StochasticVolatility.model(RATES), 0.3, -0.2, -1, 3, -2))
        .isCloseTo(expected, within(1e-11));
  }

  @Test
  void theSimulatedRatesAreReproduced() throws IOException {
    assertThat(Files.readAllLines(Fixtures.inProject("examples/data/rates.csv")))
        .isEqualTo(SimulatedRates.csv().lines().toList());
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Examples.model("nope", Data.empty()))
        .withMessageContaining("eight-schools");
  }
}
