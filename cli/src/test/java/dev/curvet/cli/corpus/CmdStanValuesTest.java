package dev.curvet.cli.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * posteriordb's programs against CmdStan at one point each. The property {@code
 * curvet.cmdstanValues} names {@code docs/corpus-refs.json.gz} of seantalts/stanli, which recorded
 * them.
 */
@EnabledIfSystemProperty(named = Posteriordb.PROPERTY, matches = ".+")
@EnabledIfSystemProperty(named = "curvet.cmdstanValues", matches = ".+")
class CmdStanValuesTest {
  private static final List<IntToDoubleFunction> POINTS =
      List.of(i -> 0.1 + 0.05 * (i % 7) - 0.15 * (i % 3), i -> 0.02 * (i % 5 - 2), _ -> 0);

  /** Where CmdStan's own values are less exact than the rest. */
  private static final Map<String, Double> INEXACT =
      Map.of(
          // It approximates the logistic function beyond 20, which costs it 1.3e-8 here.
          "logistic_regression_rhs", 2e-8,
          // The program asks for an absolute tolerance of 1e-3, and CmdStan's gradient is 2e-3 off.
          "lotka_volterra", 3e-3);

  /** Its eigenvalues all but coincide, so rounding decides the gradient of its eigenvectors. */
  private static final String ILL_CONDITIONED = "kronecker_gp";

  private final Posteriordb database = new Posteriordb();
  @TempDir private Path scratch;

  @TestFactory
  Stream<DynamicTest> eachProgramAgrees() throws IOException {
    Path file = Path.of(System.getProperty("curvet.cmdstanValues"));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return Posteriordb.JSON.readTree(in).properties().stream()
          .filter(e -> Posteriordb.isChosen(e.getKey()) && e.getValue().has("data"))
          .filter(e -> database.hasData(e.getValue().get("data").asText()))
          .map(e -> dynamicTest(e.getKey(), () -> compare(e.getKey(), e.getValue())));
    }
  }

  private void compare(String model, JsonNode reference) throws IOException {
    long began = System.nanoTime();
    Target target = database.target(model, reference.get("data").asText(), scratch);
    String text = Files.readString(database.program(model)).replaceAll("//.*", "");
    var point =
        new StanPoint(database.program(model), target, POINTS.get(reference.get("point").asInt()));
    double[] x = point.ours();
    double[] expected = numbers(reference.get("values"));
    assertThat(x.length).isEqualTo(expected.length - 1);
    double[] ours = new double[x.length];
    double logDensity = target.newEvaluator().logDensity(x, ours) + point.logJacobianExcess();
    double[] gradient = point.stanGradient(ours);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      worst = Math.max(worst, error(gradient[i], expected[i + 1]));
    }
    // Stan drops constants from these, so there the value is held to the gradient's integral.
    boolean dropsConstants = text.contains("~") || text.contains("_lup");
    double value = dropsConstants ? integralError(target, x) : error(logDensity, expected[0]);
    double columns = reference.has("wa") ? columnError(target, x, reference.get("wa")) : 0;
    System.out.printf(
        "%-40s gradient %.0e  %s %.0e  columns %.0e  %.1f s%n",
        model,
        worst,
        dropsConstants ? "integral" : "value",
        value,
        columns,
        (System.nanoTime() - began) / 1e9);
    assumeFalse(model.equals(ILL_CONDITIONED));
    double tolerance = INEXACT.getOrDefault(model, text.contains("ode_") ? 1e-6 : 1e-8);
    assertThat(List.of(worst, value, columns)).allMatch(error -> error < tolerance);
  }

  /** Sets a difference of the log density beside three-point Gauss quadrature of its slope. */
  private static double integralError(Target target, double[] x) {
    var evaluator = target.newEvaluator();
    var random = new Random(1);
    double[] gradient = new double[x.length];
    double before = evaluator.logDensity(x, gradient);
    double after = Double.NaN;
    double[] step = x;
    // The point may lie on a kink, or on an edge of the support, so the segment starts there.
    for (int attempt = 0; attempt < 100 && !Double.isFinite(after); attempt++) {
      step = random.doubles(x.length, -1e-3, 1e-3).toArray();
      after = evaluator.logDensity(along(x, step, 2), gradient);
    }
    double integral = 0;
    for (int node = -1; node <= 1; node++) {
      evaluator.logDensity(along(x, step, 1 + node * Math.sqrt(0.6)), gradient);
      for (int i = 0; i < x.length; i++) {
        integral += (node == 0 ? 8.0 : 5.0) / 9 * gradient[i] * step[i];
      }
    }
    return error(after - before, integral);
  }

  private static double[] along(double[] x, double[] step, double distance) {
    double[] moved = new double[x.length];
    Arrays.setAll(moved, i -> x[i] + distance * step[i]);
    return moved;
  }

  private static double columnError(Target target, double[] x, JsonNode draw) {
    Map<String, Double> ours = WholeDraw.at(target, x);
    assertThat(String.join(",", ours.keySet())).isEqualTo(draw.get("names").asText());
    double[] row = ours.values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] expected = numbers(draw.get("values"));
    double worst = 0;
    for (int k = 0; k < row.length; k++) {
      worst = Math.max(worst, error(row[k], expected[k]));
    }
    return worst;
  }

  private static double error(double actual, double expected) {
    return Double.compare(actual, expected) == 0
        ? 0
        : Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  }

  private static double[] numbers(JsonNode texts) {
    double[] numbers = new double[texts.size()];
    Arrays.setAll(
        numbers,
        k ->
            Double.parseDouble(
                texts.get(k).asText().replace("inf", "Infinity").replace("nan", "NaN")));
    return numbers;
  }
}
