package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts that vary too much for a Poisson distribution, fitted with one and with a wider one. */
class AfterTheFitTest {
  private static final String MODEL =
      """
      import static dev.curvet.model.Distributions.*;
      import dev.curvet.model.*;
      public class Counts {
        public static Model model(Data data) {
          return Model.define(m -> {
            Real level = m.parameter("level");
            m.observe("y", data.counts("y"), i -> negativeBinomialLog(level, data.number("size")));
          });
        }
      }
      """;

  @TempDir static Path folder;
  private static Path narrow;
  private static Path wide;

  @BeforeAll
  static void sample() throws IOException {
    Path model = Files.writeString(folder.resolve("Counts.java"), MODEL);
    Path data =
        Files.writeString(
            folder.resolve("y.csv"), "y\n" + "0\n0\n1\n2\n3\n5\n8\n12\n20\n".repeat(5));
    narrow = folder.resolve("narrow");
    wide = folder.resolve("wide");
    String command = "sample ? --data ? --output ? --seed 1 --chains 2 --predict --set size=";
    curvet(command + 10_000, model, data, narrow).succeeds();
    curvet(command + 0.7, model, data, wide).succeeds();
  }

  @Test
  void looRebuildsTheModelsAndPrefersTheWider() throws IOException {
    Path csv = folder.resolve("pointwise.csv");
    String out = curvet("loo ? --versus ? --csv ?", narrow, wide, csv).succeeds().out();
    assertThat(out).contains("45 observations, 2000 draws", wide + " predicts best");
    assertThat(Files.readAllLines(csv)).hasSize(46).last().asString().startsWith("y.45,-");
  }

  @Test
  void looSaysWhatBareFilesLack() {
    curvet("loo ?", wide.resolve("chain-1.csv")).isRefusedWith("has no log_lik", "--variable");
  }

  @Test
  void theReportMarksWhatTheNarrowModelCannotReplicate() throws IOException {
    String written = Files.readString(narrow.resolve("report.html"));
    assertThat(written)
        .contains("sd <mark>0.0% as high", "zeros <mark>0.0% as high", "mean <span>");
    assertThat(Files.readString(wide.resolve("report.html"))).contains("sd <span>", "zeros <span>");

    curvet("report ?", narrow).succeeds();
    assertThat(narrow.resolve("report.html")).hasContent(written);
  }
}
