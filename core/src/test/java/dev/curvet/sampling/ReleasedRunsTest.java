package dev.curvet.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Diagnostics;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens and resumes runs that the jars of release 0.1.0 wrote, with seed 7. Users hold files like
 * these, so never make them again. A later release may continue them with other draws, but they
 * must be right ones.
 *
 * <p>A folder is named for its {@link StoredModel}, its method and its state. Those that are not
 * finished were left by a process that was killed.
 */
class ReleasedRunsTest {
  private static final int DRAWS = 2000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "counts-transport, TRANSPORT, transport",
    "counts-mcrmhmc, MCRMHMC, modified_cholesky",
    "counts-nuts-diagonal, NUTS, diag_e",
    "counts-nuts-dense, NUTS, dense_e",
    "counts-hmc-sparse, HMC, sparse_e",
    "counts-two-chains, TRANSPORT, transport",
    "field-transport, TRANSPORT, transport",
    "field-mcrmhmc, MCRMHMC, modified_cholesky",
    "field-nuts-sparse, NUTS, sparse_e",
    "field-hmc-diagonal, HMC, diag_e",
    "field-hmc-dense, HMC, dense_e",
    "field-auto, TRANSPORT, transport",
    "outlier-auto, NUTS, dense_e"
  })
  void finishedRunIsExtendedWithItsOwnTuning(String name, Method method, String metric)
      throws Exception {
    Fit stored = open(name + "-finished");
    assertThat(stored.isComplete()).isTrue();
    double[][][] before = Runs.rows(stored);
    var notices = new Runs.Notices();

    Fit extended = resume(name, notices);

    assertThat(notices.texts).isEmpty();
    double[][][] after = Runs.rows(extended);
    assertThat(after.length).isEqualTo(stored.chains().size());
    for (int c = 0; c < after.length; c++) {
      assertThat(Arrays.copyOf(after[c], 10)).isEqualTo(before[c]);
      ChainReport was = stored.chains().get(c);
      ChainReport is = extended.chains().get(c);
      assertThat(List.of(was.method(), is.method())).containsOnly(method);
      assertThat(List.of(was.metric(), is.metric())).containsOnly(metric);
      assertThat(is.stepSize()).isEqualTo(was.stepSize());
      assertThat(is.warmupIterations()).isEqualTo(was.warmupIterations());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "counts-transport, TRANSPORT",
    "counts-mcrmhmc, MCRMHMC",
    "counts-nuts-diagonal, NUTS",
    "counts-nuts-dense, NUTS",
    "counts-hmc-sparse, HMC",
    "field-transport, TRANSPORT",
    "field-mcrmhmc, MCRMHMC",
    "field-nuts-sparse, NUTS",
    "field-hmc-diagonal, HMC",
    "field-hmc-dense, HMC",
    "field-auto, AUTO",
    "outlier-auto, AUTO"
  })
  void runKilledInWarmUpGoesOn(String name, Method asked) throws Exception {
    Fit stored = open(name + "-warming");
    assertThat(stored.chains().getFirst().drawCount()).isZero();
    var notices = new Runs.Notices();

    Fit resumed = resume(name, notices);

    assertThat(notices.texts).isEmpty();
    if (asked != Method.AUTO) {
      assertThat(resumed.chains().getFirst().method()).isEqualTo(asked);
    }
  }

  /** The rows after the last checkpoint may be drawn differently now, and are then set aside. */
  @ParameterizedTest
  @CsvSource({"counts-auto-drawing, 11", "counts-auto-first-draws, 0"})
  void runKilledWhileDrawingLosesNoRow(String name, int saved) throws Exception {
    Fit stored = open(name);
    assertThat(stored.chains().getFirst().drawCount()).isEqualTo(saved);
    assertThat(stored.draws().drawCount(0)).isGreaterThan(saved);
    List<String> before = rows(folder.resolve("chain-1.csv"));

    resume(name, new Runs.Notices());

    assertThat(rows(folder.resolve("chain-1.csv")).subList(0, saved))
        .isEqualTo(before.subList(0, saved));
    List<String> kept = new ArrayList<>();
    for (Path file : files(folder)) {
      if (file.getFileName().toString().startsWith("chain-1.csv")) {
        kept.addAll(rows(file));
      }
    }
    assertThat(kept).containsAll(before);
  }

  /** All three methods had entered the contest, and the release did badly with each. */
  @ParameterizedTest
  @CsvSource({"funnel-auto-finished, 10", "funnel-auto-warming, 0"})
  void hardRunGoesOnAndIsRightOrDoubted(String name, int saved) throws Exception {
    Fit stored = open(name);
    double[][] before = saved == 0 ? new double[0][] : Runs.rows(stored)[0];

    Fit fit = extend(StoredModel.FUNNEL, new Runs.Notices());

    assertThat(Arrays.copyOf(Runs.rows(fit)[0], saved)).isEqualTo(before);
    if (fit.warnings().isEmpty()) {
      assertMoments(fit, StoredModel.FUNNEL);
    }
  }

  private Fit open(String name) throws Exception {
    for (Path file : files(Path.of(getClass().getResource("release-0.1.0/" + name).toURI()))) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    Fit stored = Fit.open(folder);
    assertThat(stored.seed()).isEqualTo(7);
    assertThat(stored.notes()).isEqualTo(Map.of("made by", "release 0.1.0"));
    return stored;
  }

  /** Resumes the run, and holds its draws to the exact posterior. */
  private Fit resume(String name, Listener listener) {
    var stored = StoredModel.valueOf(name.substring(0, name.indexOf('-')).toUpperCase(Locale.ROOT));
    Fit fit = extend(stored, listener);
    assertMoments(fit, stored);
    return fit;
  }

  private Fit extend(StoredModel stored, Listener listener) {
    Fit fit =
        Sampler.resume(stored.model(), folder)
            .draws(DRAWS)
            .listener(listener)
            .logWarnings(false)
            .run();
    assertThat(fit.draws().drawCount(0)).isEqualTo(DRAWS);
    return fit;
  }

  private static void assertMoments(Fit fit, StoredModel stored) {
    stored.posterior().forEach((variable, exact) -> assertMoments(fit, variable, exact));
  }

  private static void assertMoments(Fit fit, String variable, StoredModel.Moments exact) {
    Summary.Row row = fit.summary().get(variable);
    assertThat(row.essBulk()).as("ESS of %s", variable).isGreaterThan(50);
    assertThat(row.mean()).as(variable).isCloseTo(exact.mean(), within(4 * row.mcse()));
    double[][] squares = fit.draws().column(variable);
    for (double[] chain : squares) {
      Arrays.setAll(chain, i -> Math.pow((chain[i] - exact.mean()) / exact.sd(), 2));
    }
    double mean = Arrays.stream(squares).flatMapToDouble(Arrays::stream).average().orElseThrow();
    assertThat(mean)
        .as("variance of %s over the exact one", variable)
        .isCloseTo(1, within(4 * Diagnostics.mcseMean(squares)));
  }

  private static List<String> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().filter(line -> line.matches("-?[0-9].*")).toList();
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
