package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StanFilesTest {
  @TempDir Path folder;

  /** Writes a chain in CmdStan's layout: two warm-up rows at 1000, then 1 to 9 plus a shift. */
  private Path chain(int id, int shift) throws IOException {
    var text =
        new StringBuilder(
            """
            # model = coin_model
            # method = sample (Default)
            #   sample
            #     num_samples = 9
            #     num_warmup = 2
            #     save_warmup = true
            #     thin = 1 (Default)
            # id = %s
            lp__,accept_stat__,divergent__,theta
            -7,1,0,1000
            -7,1,0,1000
            # Adaptation terminated
            """
                .formatted(id));
    for (int i = 1; i <= 9; i++) {
      text.append(-i).append(",0.9,0,").append(i + shift).append('\n');
    }
    return Files.writeString(folder.resolve("output_" + id + ".csv"), text);
  }

  @Test
  void summaryAndReportReadStansFilesWithoutTheirWarmUp() throws IOException {
    Path csv = folder.resolve("summary.csv");
    curvet("summary ? ? --csv ?", chain(1, 0), chain(2, 2), csv).succeeds();
    assertThat(Files.readString(csv)).containsPattern("\ntheta,6(\\.0*)?,");
    curvet("report ?", folder).succeeds();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("<h1>coin_model</h1>", "18 draws", "Trace of theta");
  }
}
