package dev.curvet.sparse.internal;

import static dev.curvet.sparse.Numbers.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.symbolic.LowerPattern;
import dev.curvet.sparse.symbolic.Permutations;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against values that were computed densely in 120 digits. */
class FactorOracleTest {
  private static final double TOLERANCE = 1e-12;

  @Test
  void theSmoothAbsoluteValueAndItsSlopeMatch() throws IOException {
    int[] only = {0};
    LdlFactor factor = Plan.of(Pattern.of(1, only, only), 1, only, Backend.JAVA).newFactor();
    for (JsonNode row : oracle("sabs")) {
      double[] raw = {row.get("x").asDouble()};
      assertThat(factor.factor(raw, new double[] {row.get("u").asDouble()})).isEqualTo(-1);
      double value = row.get("value").asDouble();
      double slope = row.get("slope").asDouble();
      assertThat(factor.rawPivot(0)).isEqualTo(raw[0]);
      assertThat(factor.pivot(0)).isCloseTo(value, within(1e-14 * value));
      assertThat(factor.slope(0)).isCloseTo(slope, within(1e-14 * Math.abs(slope)));
    }
  }

  @ParameterizedTest
  @CsvSource({"AUTO, true", "AUTO, false", "JAVA, true", "JAVA, false"})
  void factorsSolvesAndAdjointsMatchInEveryStorage(Backend backend, boolean vectors)
      throws IOException {
    for (JsonNode given : oracle("factors")) {
      int size = given.get("n").asInt();
      int[] regularised = IntStream.range(given.get("K").asInt(), size).toArray();
      Pattern pattern = Pattern.of(size, indices(given, 0), indices(given, 1));
      List<Plan> plans = new ArrayList<>(List.of(Plan.of(pattern, size, regularised, backend)));
      for (Storage storage : Storage.values()) {
        plans.add(storage.plan(pattern, regularised.length, plans.getFirst().order()));
        plans.add(storage.plan(pattern, regularised.length, Permutations.identity(size)));
      }
      for (Plan plan : plans) {
        check(given, plan, new PermutedFactor(plan, BlockKernels.choose(vectors)));
      }
    }
  }

  private static void check(JsonNode given, Plan plan, PermutedFactor factor) {
    double[] values = numbers(given.get("values"));
    assertThat(factor.factor(values, numbers(given.get("u")))).isEqualTo(-1);
    double[] solution = new double[given.get("n").asInt()];
    factor.solve(numbers(given.get("p")), solution);
    assertClose(solution, numbers(given.get("solution")), TOLERANCE);
    double[] weights = new double[values.length];
    factor.halfLogDeterminantAdjoint(weights);
    assertClose(weights, numbers(given.get("half_log_det_gradient")), TOLERANCE);
    factor.kineticAdjoint(solution, weights);
    assertClose(weights, numbers(given.get("kinetic_gradient")), TOLERANCE);
    if (Permutations.isIdentity(plan.order())) {
      assertClose(factor.pivots(), numbers(given.get("D")), TOLERANCE);
      LowerPattern pattern = plan.lowerPattern();
      double[] lower = new double[(int) plan.factorEntries()];
      factor.lower(pattern, lower);
      double[][] dense = new double[solution.length][solution.length];
      for (int j = 0; j < dense.length; j++) {
        for (int p = pattern.start(j); p < pattern.start(j + 1); p++) {
          dense[pattern.row(p)][j] = lower[p];
        }
        assertClose(dense[j], numbers(given.get("L").get(j)), TOLERANCE);
      }
    }
  }

  private static JsonNode oracle(String section) throws IOException {
    try (InputStream in = FactorOracleTest.class.getResourceAsStream("/oracle.json")) {
      JsonNode cases = new ObjectMapper().readTree(in).get(section);
      assertThat(cases.size()).isPositive();
      return cases;
    }
  }

  private static int[] indices(JsonNode given, int side) {
    return given.get("entries").valueStream().mapToInt(entry -> entry.get(side).asInt()).toArray();
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
