package dev.curvet.benchmarks.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StanComparisonTest {
  @TempDir Path folder;

  private static Result run(String program, String side, int seed, double seconds, double ess) {
    return new Result()
        .put("program", program)
        .put("side", side)
        .put("seed", seed)
        .put("wall_seconds", side.equals("stan") ? 999 : seconds)
        .put("processor_seconds", side.equals("stan") ? seconds : 999)
        .put("compile_seconds", 3 * seconds)
        .put("ess", ess);
  }

  @Test
  void onlyTheLastRunOfASeedThatBothSidesRanCountsAndLossesAreMarked() {
    String table =
        ComparisonTable.of(
            List.of("lost", "capped", "absent"),
            List.of(
                run("lost", "curvet", 1, 1, 1),
                run("lost", "curvet", 1, 2, 100),
                run("lost", "curvet", 2, 1, 900),
                run("lost", "stan", 1, 1, 100),
                run("capped", "curvet", 1, 30, 400),
                run("capped", "stan", 1, 600, Double.NaN).put("capped", 1)));
    assertThat(table.replaceAll(" +", " "))
        .contains("| lost | 1 | 1 | 100 | 2 | 100 | **0.5** | 2 |")
        .contains("| capped | 1 | 600 (cap) | 1000 | 30 | 400 | 8 | 32 |")
        .contains("| geometric mean | | | | | | 2 | 8 |")
        .doesNotContain("absent");
  }

  @Test
  void onlyTheParametersBlockIsMeasured() throws IOException {
    var row = new Row("any", folder);
    Files.writeString(
        row.source(), "parameters { vector[1] b; } generated quantities { real bb = b[1]; }");
    Draws draws = Draws.of(List.of("b.1", "bb"), new double[][][] {{{1, 1}, {2, 2}}});
    assertThat(row.parameters(draws).rows()).extracting(Summary.Row::name).containsExactly("b.1");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCommandAtItsCapIsToldFromOneThatFails() throws IOException {
    Path log = folder.resolve("log");
    assertThat(Timing.of(List.of("true"), log, 1).capped()).isFalse();
    assertThat(Timing.of(List.of("sh", "-c", "while :; do :; done"), log, 1).capped()).isTrue();
    assertThatIOException()
        .isThrownBy(() -> Timing.of(List.of("false"), log, 1))
        .withMessageContaining("status 1");
  }
}
