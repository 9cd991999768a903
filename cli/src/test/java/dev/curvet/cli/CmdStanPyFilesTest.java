package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The property is a {@code PYTHONPATH} on which {@code python3} finds cmdstanpy. */
@EnabledIfSystemProperty(named = "curvet.cmdstanpy", matches = ".+")
class CmdStanPyFilesTest {
  private static final String SCRIPT =
      """
      import sys, cmdstanpy
      fit = cmdstanpy.from_csv(sys.argv[1])
      theta = fit.stan_variable("theta")
      print(fit.chains, *theta.shape, *sorted(map(float, theta[:, 2])))
      """;

  @TempDir Path run;

  @ParameterizedTest
  @ValueSource(strings = {"", "--method mcrmhmc --thin 2", "--method nuts --warmup 0"})
  void fromCsvReadsTheChains(String flags) throws Exception {
    curvet("sample eight-schools --chains 2 --draws 20 --seed 1 --output ? " + flags, run)
        .succeeds();
    double[] draws =
        Arrays.stream(Draws.read(run).column("theta.3"))
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .toArray();

    assertThat(fromCsv(run + "/chain-*.csv")).startsWith(2, 40, 8).endsWith(draws);
    // Given a folder, cmdstanpy takes every CSV file in it for a chain.
    Files.delete(run.resolve("summary.csv"));
    assertThat(fromCsv(run.toString())).startsWith(2, 40, 8).endsWith(draws);
  }

  private static double[] fromCsv(String path) throws Exception {
    var builder = new ProcessBuilder("python3", "-c", SCRIPT, path);
    builder.environment().put("PYTHONPATH", System.getProperty("curvet.cmdstanpy"));
    Process python = builder.start();
    String out = new String(python.getInputStream().readAllBytes(), UTF_8);
    String err = new String(python.getErrorStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(err).isZero();
    return Arrays.stream(out.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
