package dev.curvet.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReproductionTest {
  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void aSecondRunAddsOnlyWhatIsMissing(@TempDir Path folder) throws IOException {
    for (String replicas : List.of("1", "2")) {
      String[] args = {"--rows=funnel-10-mcrmhmc", "--replicas", replicas, "--output=" + folder};
      assertThat(new CommandLine(new Reproduction()).execute(args)).isZero();
    }
    List<Result> results = new ResultFile(folder.resolve("results.jsonl")).read();
    assertThat(results).extracting(r -> r.number("replica")).containsExactly(1.0, 2.0);
    assertThat(results).allSatisfy(r -> assertThat(r.number("acceptance")).isGreaterThan(0.8));
    assertThat(folder.resolve("figures-quick/funnel-10.png")).isNotEmptyFile();
  }

  @Test
  void rowsAreChosenByPattern() {
    assertThat(Reproduction.matching(List.of("*-mcrmhmc", "cev-*"))).hasSize(8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reproduction.matching(List.of("funnel-100-eigen")))
        .withMessageContaining("funnel-10-eigen");
  }

  /** On the funnel's axis, a step reaches ε z exp(θ / 2) to first order in ε z, which is 0.37. */
  @Test
  void proposalRegionsScaleWithTheFunnel() {
    assertThat(reach(0)).isCloseTo(0.15 * 2.448, withinPercentage(20));
    assertThat(reach(3) / reach(-3)).isCloseTo(Math.exp(3), withinPercentage(3));
  }

  private static double reach(double theta) {
    double[][] outline =
        GeometryFigures.proposalRegion(
            Examples.model("funnel2", Data.empty()), new double[] {0, theta});
    return Arrays.stream(outline[0]).max().orElseThrow();
  }
}
