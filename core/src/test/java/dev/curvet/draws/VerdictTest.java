package dev.curvet.draws;

import static dev.curvet.draws.Chains.autoregressive;
import static dev.curvet.draws.Chains.filled;
import static dev.curvet.draws.Chains.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final double[][] GOOD = autoregressive(4, 1000, 0, 1);
  private static final double[][] OTHER = autoregressive(4, 1000, 0, 2);

  @Test
  void chanceAloneTripsNothingAmongThousandsOfVariables() {
    // Independent, antithetic and positively correlated draws.
    for (double phi : new double[] {0, -0.6, 0.4}) {
      Summary summary = vector(many(2000, 1, phi));
      assertThat(summary.rows()).anyMatch(row -> row.rhat() > 1.01);
      assertThat(summary.findings()).as("phi %s", phi).isEmpty();
      assertThat(summary.verdict()).contains("Chance explains that much in 2000 variables");
    }
  }

  @Test
  void halfAStandardDeviationInOneChainIsCaughtAndNamed() {
    double[][][] columns = many(500, 4, 0);
    Arrays.setAll(columns[76][2], i -> columns[76][2][i] + 0.5);
    Summary summary = vector(columns);
    assertThat(only(summary, Kind.HIGH_RHAT).variables()).containsExactly("x.77");
    assertThat(only(summary, Kind.HIGH_RHAT).chains()).containsExactly(3);
    assertThat(summary.toString()).contains("chain 3 disagrees").doesNotContain("as many draws");
  }

  @Test
  void oneSlowParameterIsNotExcusedByManyHealthyLatents() {
    double[][][] columns = many(500, 1, 0);
    columns[9] = autoregressive(1, 1000, 0.97, 3);
    assertThat(only(vector(columns), Kind.LOW_ESS).variables()).containsExactly("x.10");
  }

  @Test
  void anAntitheticChainWhoseSpreadDoesNotMixIsCaught() {
    double[][] x = autoregressive(4, 1000, -0.995, 4);
    Summary summary = summary("x", x);
    assertThat(summary.get("x").essBulk()).isGreaterThan(4000);
    assertThat(summary.isDoubtful()).isTrue();
  }

  @Test
  void aHeavyTailIsDoubtfulOnlyIfTheChainsLingerInIt() {
    assertThat(summary("x", map(GOOD, v -> Math.exp(2 * v))).findings()).isEmpty();
    double[][] x = map(GOOD, v -> v);
    Arrays.fill(x[0], 100, 110, 9);
    Arrays.fill(x[2], 700, 710, -8);
    assertThat(only(summary("x,y", x, OTHER), Kind.SLOW_TAIL).variables()).containsExactly("x");
  }

  @Test
  void twoAgainstTwoBlamesNoChainAndIsNotTakenForImproper() {
    double[][] x = map(OTHER, v -> v);
    Arrays.setAll(x[0], i -> x[0][i] + 9);
    Arrays.setAll(x[1], i -> x[1][i] + 9);
    Summary summary = summary("lp__,x", GOOD, x);
    assertThat(summary.findings())
        .extracting(Finding::kind)
        .containsExactly(Kind.HIGH_RHAT, Kind.LOW_ESS);
    assertThat(only(summary, Kind.HIGH_RHAT).chains()).isEmpty();
    assertThat(summary.toString()).contains("Do not use").doesNotContain("as many draws");
  }

  @Test
  void aStuckChainIsNamedThoughItsRandomQuantitiesMove() {
    double[][] lp = map(GOOD, v -> v);
    double[][] x = map(OTHER, v -> v);
    Arrays.fill(lp[1], 300, 1000, 0.1);
    Arrays.fill(x[1], 300, 1000, 0.2);
    Summary summary = summary("lp__,x,y_rep", lp, x, GOOD);
    assertThat(only(summary, Kind.STUCK).chains()).containsExactly(2);
    assertThat(summary.toString()).contains("Do not use").doesNotContain("as many draws");
  }

  @Test
  void theWordsOnDivergencesFollowTheirShare() {
    Summary few = summary("divergent__,x", map(OTHER, v -> v > 3.3 ? 1 : 0), GOOD);
    assertThat(few.divergences()).isBetween(1L, 4L);
    assertThat(few.isDoubtful()).isTrue();
    assertThat(few.verdict()).contains("probably sound");
    assertThat(summary("divergent__,x", map(OTHER, v -> v > 2 ? 1 : 0), GOOD).verdict())
        .contains("with caution");
    assertThat(summary("divergent__,x", map(OTHER, v -> v > -0.9 ? 1 : 0), GOOD).verdict())
        .startsWith("Do not use");
  }

  @Test
  void divergencesAreLaidToTheVariableAndTheChainWhereTheyGather() {
    double[][] neck = map(OTHER, v -> v < -2 ? 1 : 0);
    Summary funnel = summary("divergent__,x,tau", neck, GOOD, map(OTHER, v -> Math.exp(2 * v)));
    assertThat(funnel.warnings()).singleElement().asString().contains("low values of tau");

    IntStream.of(0, 1, 3).forEach(c -> Arrays.fill(neck[c], 0));
    Finding alone = only(summary("divergent__,x", neck, GOOD), Kind.DIVERGENCES);
    assertThat(alone.chains()).containsExactly(3);
    assertThat(alone.variables()).isEmpty();
  }

  @Test
  void aWallIsToldFromADeclaredBound() {
    Summary summary =
        withSettings(
            Map.of("rejected_outside_support", "300"),
            "divergent__,sigma,tau",
            map(autoregressive(4, 1000, 0, 5), v -> v > 0.5 ? 1 : 0),
            map(GOOD, Math::abs),
            map(OTHER, v -> 2 - 0.1 * Math.abs(v)));
    assertThat(only(summary, Kind.WALL).message()).contains("wall of tau near 2,");
  }

  @Test
  void aVariableThatDriftsOverALevelDensityLooksImproper() {
    double[][] walk = autoregressive(4, 1000, 0.9999, 6);
    Summary flat =
        withSettings(
            Map.of("max_depth", "10"),
            "lp__,treedepth__,a,b",
            GOOD,
            filled(4, 1000, 10),
            OTHER,
            walk);
    assertThat(flat.findings().getFirst().kind()).isEqualTo(Kind.IMPROPER);
    assertThat(flat.findings().getFirst().variables()).containsExactly("b");
    assertThat(flat.toString()).doesNotContain("as many draws");
    assertThat(only(summary("b", map(walk, v -> 1e200 * v)), Kind.IMPROPER).variables())
        .containsExactly("b");
    assertThat(summary("b", map(GOOD, v -> 1e200 * v)).isDoubtful()).isFalse();
  }

  @Test
  void aNoteIsShownAndSpoilsNothingButADoubtOfTheWarmUpDoes() {
    Finding joined = Finding.of(Kind.MODES_JOINED).withNumbers(0.7, 0.3);
    Summary noted = withSettings(Map.of("finding_1", joined.toString()), "x", GOOD);
    assertThat(noted.findings()).containsExactly(joined.withChains(List.of(1, 2, 3, 4)));
    assertThat(noted.isDoubtful()).isFalse();
    assertThat(noted.toString())
        .contains("Note: The posterior has 2 modes", "0.7, 0.3", "No problem");

    for (Kind kind : Kind.values()) {
      Finding bare = Finding.of(kind);
      Summary summary = withSettings(Map.of("finding_1", bare.toString()), "x", GOOD);
      assertThat(summary.verdict().startsWith("No problem"))
          .as("%s", kind)
          .isEqualTo(bare.severity() == Severity.NOTE);
    }
  }

  @Test
  void anotherMethodIsAdvisedOnlyIfTheUserFixedOneAndItFaredBadly() {
    var fixed = Map.of("finding_1", Finding.of(Kind.METHOD_FIXED).withDetail("nuts").toString());
    assertThat(withSettings(fixed, "x", GOOD).findings()).isEmpty();
    double[][] slow = autoregressive(4, 1000, 0.95, 7);
    assertThat(withSettings(fixed, "energy__,x", slow, slow).notes())
        .singleElement()
        .asString()
        .contains("method auto");
    assertThat(summary("energy__,x", slow, slow).toString())
        .contains("E-BFMI")
        .doesNotContain("method");
  }

  @Test
  void drawsWithNothingToCheckAreNotCalledSound() {
    assertThat(summary("lp__", filled(2, 100, 0)).isDoubtful()).isTrue();
  }

  private static Finding only(Summary summary, Kind kind) {
    List<Finding> found = summary.findings().stream().filter(f -> f.kind() == kind).toList();
    assertThat(found).as("%s among %s", kind, summary.findings()).hasSize(1);
    return found.getFirst();
  }

  private static double[][][] many(int variables, int chains, double phi) {
    return IntStream.range(0, variables)
        .mapToObj(k -> autoregressive(chains, 1000, phi, 1000 + k))
        .toArray(double[][][]::new);
  }

  private static Summary vector(double[][][] columns) {
    List<String> names = IntStream.rangeClosed(1, columns.length).mapToObj(i -> "x." + i).toList();
    return Summary.of(Draws.of(names, Chains.rows(columns)));
  }

  private static Summary withSettings(
      Map<String, String> settings, String names, double[][]... columns) {
    return Summary.of(
        Draws.of(
            List.of(names.split(",", -1)), Chains.rows(columns), Collections.nCopies(4, settings)));
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator f) {
    return Arrays.stream(chains)
        .map(c -> Arrays.stream(c).map(f).toArray())
        .toArray(double[][]::new);
  }
}
