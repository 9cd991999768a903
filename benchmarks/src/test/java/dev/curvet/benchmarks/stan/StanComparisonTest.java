package dev.curvet.benchmarks.stan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class StanComparisonTest {
  private static Result result(String kind, String started, String row, String program) {
    return new Result()
        .put("kind", kind)
        .put("started", started)
        .put("row", row)
        .put("program", program);
  }

  /** Curvet draws 400 effective draws a second when fresh, and 800 when warm. */
  private static Result run(String started, String row, String program, double stanEss) {
    return result("run", started, row, program)
        .put("curvet_ess", 800)
        .put("curvet_sampling_seconds", 2)
        .put("curvet_warm_sampling_seconds", 1)
        .put("stan_ess", stanEss)
        .put("stan_sampling_seconds", 1);
  }

  @Test
  void theMeanTakesTheFasterProgramOfTheLatestRunAndLossesAreMarked() {
    String text =
        ComparisonTables.of(
            List.of(
                run("1", "b", "only", 1),
                result("pooled", "1", "b", "only"),
                run("2", "a", "plain", 4),
                result("pooled", "2", "a", "plain"),
                run("2", "a", "expert", 1600),
                result("pooled", "2", "a", "expert"),
                run("2", "b", "only", 25),
                result("pooled", "2", "b", "only")));
    assertThat(text.replaceAll(" +", " "))
        .contains("| a | expert | 1600 | 400 | 800 | **0.25** | **0.5** |")
        .contains("| geometric mean of 2 rows | the faster | | | | 2 | 4 |");
  }

  @Test
  void timeFromColdCountsSetupWarmupAndFourHundredDraws() {
    assertThat(new Speed(100, 10, 3, 2).fromCold()).isEqualTo(10 + 3 + 8);
  }

  @Test
  void everyRowHasItsStanPrograms() {
    assertThat(Case.ALL.stream().flatMap(row -> row.programs().stream()))
        .allSatisfy(name -> assertThat(StanProgram.sources().resolve(name + ".stan")).exists());
  }

  @Test
  void rowsAreChosenByNameGroupAndForm() {
    assertThat(Case.select(List.of("posteriordb"))).hasSize(10);
    assertThat(Case.select(List.of("cev:expert", "garch:expert")))
        .flatExtracting(Case::programs)
        .containsExactly("cev_expert", "garch");
    assertThatIllegalArgumentException().isThrownBy(() -> Case.select(List.of("cev:best")));
    assertThatIllegalArgumentException().isThrownBy(() -> Case.select(List.of("none")));
  }

  @Test
  void matricesAreWrittenByColumns() {
    assertThat(new StanData().put("X", new double[][] {{1, 2.5}, {3, 4}}, 2))
        .hasToString("X <- structure(c(1, 3, 2.5, 4), .Dim = c(2, 2))\n");
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void bothSamplersFindTheSameTwistedDistribution(@TempDir Path folder) throws IOException {
    assumeTrue(StanProgram.isInstalled());
    Path output = folder.resolve("stan.jsonl");
    String[] args = {
      "--rows=twisted-10:expert", "--seeds=1", "--jit-seconds=0", "--output=" + output
    };
    assertThat(new CommandLine(new StanComparison()).execute(args)).isZero();
    Result pooled = new ResultFile(output).read().getLast();
    assertThat(pooled.number("variables")).isEqualTo(10);
    assertThat(pooled.number("mean_z")).isLessThan(4);
  }
}
