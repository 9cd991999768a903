package dev.curvet.sampling;

import static dev.curvet.sampling.Runs.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.storage.RunFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only another process can show. */
@EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
class ProcessTest {
  @TempDir Path unbroken;
  @TempDir Path folder;

  @Test
  void twentyKillsChangeNoByteAndLoseNoRow() throws Exception {
    ChildRun.sampler(folder).cancelWhen(() -> true).run();
    var random = new Random(1);
    int rows = 0;
    int killsInWarmup = 0;
    int killsAheadOfTheCheckpoint = 0;
    for (int kill = 0; kill < 20; kill++) {
      Process child = ChildRun.start(List.of(), "resume-slowly", folder);
      try (BufferedReader out = child.inputReader(UTF_8)) {
        String awaited = kill < 10 ? "ready" : "drawing";
        assertThat(out.lines().anyMatch(awaited::equals)).isTrue();
        Thread.sleep(random.nextInt(kill < 10 ? 400 : 2000));
        assertThat(child.isAlive()).isTrue();
      } finally {
        child.destroyForcibly().waitFor();
      }
      Path csv = RunFolder.csv(folder, 1);
      int found = Files.exists(csv) ? Draws.read(csv).drawCount(0) : 0;
      assertThat(found).isGreaterThanOrEqualTo(rows);
      rows = found;
      killsInWarmup += rows == 0 ? 1 : 0;
      killsAheadOfTheCheckpoint += rows > Fit.open(folder).chains().getFirst().drawCount() ? 1 : 0;
    }
    assertThat(killsInWarmup).isPositive();
    assertThat(killsAheadOfTheCheckpoint).isPositive();
    assertResumesAsIfUnbroken();
  }

  /** A limit on the size of files fails a write partway through, as a full disk does. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskGivesAClearMessageAndKeepsEveryWholeRow() throws Exception {
    var limited = List.of("bash", "-c", "ulimit -f 1000 && exec \"$@\"", "bash");
    assertThat(outputOf(ChildRun.start(limited, "sample", folder), 1))
        .contains("could not write chain", "resume the run");
    long longest =
        Math.max(
            RunFolder.csv(folder, 1).toFile().length(), RunFolder.csv(folder, 2).toFile().length());
    assertThat(longest).isBetween(1_024_000L - 2000, 1_024_000L);
    assertThat(Summary.of(Draws.read(folder)).warnings()).noneMatch(text -> text.contains("torn"));
    assertResumesAsIfUnbroken();
  }

  @Test
  void aSecondProcessCannotWriteTheFolder() throws Exception {
    try (RunFolder _ = RunFolder.lock(folder)) {
      assertThat(outputOf(ChildRun.start(List.of(), "sample", folder), 1))
          .contains("another run is writing");
    }
  }

  @Test
  void drawsLargerThanTheHeapAreWrittenAndSummarised() throws Exception {
    List<String> lines =
        outputOf(ChildRun.start(List.of(), "outgrow-the-heap", folder), 0).lines().toList();
    assertThat(Double.parseDouble(lines.get(lines.size() - 2)))
        .isCloseTo(Hierarchy.ofSize(2000).exactMeanOfMu(), within(0.01));
    assertThat(Double.parseDouble(lines.getLast()))
        .isCloseTo(Runs.MODEL.exactMeanOfMu(), within(0.02));
  }

  @Test
  void rstanReadsOurFilesAndGetsOurSummary() throws Exception {
    Sampler.of(Runs.MODEL).seed(1).thin(2).draws(200).logWarnings(false).output(folder).run();
    Summary summary = Runs.resume(folder).draws(501).run().summary();
    assertAgrees(summary, rstan(folder.toString()));
  }

  @Test
  void weReadStansFilesAndGetRstansSummary() throws Exception {
    String output = rstan();
    List<Path> files =
        output
            .lines()
            .filter(s -> s.startsWith("file "))
            .map(s -> Path.of(s.substring(5)))
            .toList();
    assertAgrees(Summary.of(Draws.read(files)), output);
  }

  private String rstan(String... arguments) throws Exception {
    Path script = Path.of(getClass().getResource("rstan.R").toURI());
    List<String> command = new ArrayList<>(List.of("Rscript", script.toString()));
    command.addAll(List.of(arguments));
    return outputOf(new ProcessBuilder(command).redirectErrorStream(true).start(), 0);
  }

  private static void assertAgrees(Summary summary, String output) {
    List<String> lines = output.lines().filter(line -> line.startsWith("row ")).toList();
    assertThat(lines).hasSameSizeAs(summary.rows());
    for (String line : lines) {
      String[] words = line.split(" +", -1);
      Summary.Row row = summary.get(words[1].replaceAll("[\\[,]", ".").replace("]", ""));
      double[] ours = {
        row.mean(),
        row.sd(),
        row.q5(),
        row.median(),
        row.q95(),
        row.mcse(),
        row.essBulk(),
        row.essTail(),
        row.rhat()
      };
      assertThat(Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray())
          .as(line)
          .containsExactly(ours, within(1e-6));
    }
  }

  private void assertResumesAsIfUnbroken() throws IOException {
    ChildRun.sampler(unbroken).run();
    Sampler.resume(ChildRun.MODEL, folder).logWarnings(false).run();
    for (int chain = 1; chain <= 2; chain++) {
      assertThat(text(folder, chain).equals(text(unbroken, chain))).as("chain " + chain).isTrue();
    }
    assertThat(folder).isDirectoryNotContaining("glob:**set-aside*");
  }

  private static String outputOf(Process process, int status) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
