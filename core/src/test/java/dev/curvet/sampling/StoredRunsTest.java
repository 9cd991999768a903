package dev.curvet.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens runs that release 0.1.0 wrote. Users hold files like these, so never make them again: for a
 * new format, add a folder beside them.
 *
 * <p>Each is chain 1 of {@code Hierarchy.ofSize(3)}, with seed 7 and 10 draws. A later release may
 * continue them with other draws, but they must be right ones.
 */
class StoredRunsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mcrmhmc, MCRMHMC, 10",
    "transport, TRANSPORT, 10",
    "nuts-dense, NUTS, 10",
    "nuts-sparse, NUTS, 10",
    "hmc-diagonal, HMC, 10",
    "warming-up, AUTO, 0"
  })
  void formatOneOpensKeepsItsDrawsAndCanBeExtended(String name, Method method, int draws)
      throws Exception {
    try (Stream<Path> files =
        Files.list(Path.of(getClass().getResource("format-1/" + name).toURI()))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Fit stored = Fit.open(folder);
    assertThat(stored.seed()).isEqualTo(7);
    assertThat(stored.notes()).isEqualTo(Map.of("made by", "release 0.1.0"));
    assertThat(stored.chains().getFirst().method()).isEqualTo(method);
    assertThat(stored.chains().getFirst().drawCount()).isEqualTo(draws);
    double[][] before = draws == 0 ? new double[0][] : Runs.rows(stored)[0];
    assertThat(before.length).isEqualTo(draws);
    var notices = new Runs.Notices();

    Fit extended = Runs.resume(folder).draws(1000).listener(notices).run();

    assertThat(notices.texts).isEmpty();
    assertThat(Arrays.copyOf(Runs.rows(extended)[0], draws)).isEqualTo(before);
    Summary.Row mu = extended.summary().get("mu");
    assertThat(mu.essBulk()).isGreaterThan(100);
    assertThat(mu.mean()).isCloseTo(Runs.MODEL.exactMeanOfMu(), within(4 * mu.mcse()));
    assertThat(mu.sd()).isCloseTo(Math.sqrt(0.4), within(0.1));
  }
}
