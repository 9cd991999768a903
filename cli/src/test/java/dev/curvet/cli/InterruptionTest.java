package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static dev.curvet.cli.SampleCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class InterruptionTest {
  private static final String SAMPLE =
      "sample funnel-ar1 --set d=50 --method transport --chains 1 --keep theta --thin 20 --seed 5"
          + " --draws ? --output ?";

  @TempDir Path folder;

  @Test
  void aSignalStopsTheRunWhichThenResumesToTheSameDraws() throws Exception {
    Path run = folder.resolve("run");
    Path log = folder.resolve("log");
    Process process = start(log, Invocation.words(SAMPLE, 100_000_000, run));
    try {
      while (process.isAlive() && !Files.readString(log).contains("chain 1: sampling")) {
        Thread.sleep(20);
      }
      curvet("resume ?", run).isRefusedWith("another run is writing");
      // SIGTERM, which the JVM treats as it does Ctrl-C, but which no parent shell masks.
      process.destroy();
      assertThat(process.waitFor()).isEqualTo(143);
    } finally {
      process.destroyForcibly();
    }
    int saved = rows(run, 1).size() - 1;
    assertThat(Files.readString(log))
        .contains("with " + saved + " of 100000000 draws saved", "curvet resume")
        .doesNotContain("WARNING", "scalar kernels");
    curvet("resume ? --draws ?", run, saved + 10).succeeds();
    curvet(SAMPLE, saved + 10, folder.resolve("whole")).succeeds();
    assertThat(rows(run, 1)).isEqualTo(rows(folder.resolve("whole"), 1));
  }

  /** Starts the command with the access that its jar's manifest grants. */
  private static Process start(Path log, String... words) throws IOException {
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }
}
