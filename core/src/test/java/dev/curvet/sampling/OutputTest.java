package dev.curvet.sampling;

import static dev.curvet.sampling.Runs.quick;
import static dev.curvet.sampling.Runs.rows;
import static dev.curvet.sampling.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.draws.Draws;
import dev.curvet.storage.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;
  @TempDir Path other;

  @Test
  void aChainsFileIsStanCsv() throws IOException {
    quick().method(Method.NUTS).chainId(2).thin(3).name("toy").output(folder).run();
    String file = Files.readString(folder.resolve("chain-2.csv"));
    assertThat(file.lines().map(String::strip))
        .contains(
            "# model = toy",
            "# method = sample",
            "# num_samples = 300",
            "# num_warmup = 60",
            "# save_warmup = 0",
            "# thin = 3",
            "# algorithm = hmc",
            "# engine = nuts",
            "# max_depth = 10",
            "# id = 2",
            "# seed = 7",
            "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,"
                + "x.1,x.2,x.3,mu");
    assertThat(file)
        .contains("# metric = diag_e\n")
        .containsPattern("# Step size = .*\n# Diagonal elements of inverse mass matrix:\n# 1\n")
        .containsPattern(
            "Elapsed Time: [0-9.]+ seconds \\(Warm-up\\)\n# +[0-9.]+ seconds \\(Sampling\\)\n"
                + "# +[0-9.]+ seconds \\(Total\\)\n\\z");
  }

  @Test
  void standInsForOtherReadersDoNotReachOurOwn() throws IOException {
    Fit fit =
        Sampler.of(Runs.MODEL)
            .seed(1)
            .chains(1)
            .draws(5)
            .method(Method.TRANSPORT)
            .logWarnings(false)
            .output(folder)
            .run();
    assertThat(text(folder, 1)).contains("# num_warmup = 1\n", "# metric = diag_e\n");
    assertThat(fit.draws().settings(0))
        .containsEntry("num_warmup", "0")
        .containsEntry("metric", "transport");
  }

  @Test
  void filesAtFullPrecisionHoldTheDrawsOfMemory() {
    assertThat(rows(quick().significantDigits(17).output(folder).run()))
        .isEqualTo(rows(quick().run()));
  }

  @Test
  void theDefaultLocaleChangesNoFile() throws IOException {
    Fit plain = quick().output(folder).run();
    plain.summary().writeCsv(folder.resolve("summary.csv"));
    String table = plain.summary().toString();
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "en-SE", "sv-SE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        quick().draws(50).output(other).overwrite(true).run();
        Fit fit = Runs.resume(other).draws(100).run();
        fit.summary().writeCsv(other.resolve("summary.csv"));
        assertThat(text(other, 1)).isEqualTo(text(folder, 1));
        assertThat(other.resolve("summary.csv"))
            .hasSameBinaryContentAs(folder.resolve("summary.csv"));
        assertThat(fit.summary().toString()).isEqualTo(table);
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void namesStayTextAndReadBack() throws IOException {
    List<String> names = List.of("=SUM(A1)", "a,\"b\"", "'+é", "#c");
    var named =
        new Hierarchy(1, 2, 3) {
          @Override
          public List<String> columns() {
            return names;
          }
        };
    Fit fit = quick(named).name("x,=1\n\"2").output(folder).run();
    assertThat(fit.draws().variables()).isEqualTo(names);
    assertThat(text(folder, 1))
        .contains("# model = x,'=1 '2\n", "energy__,'=SUM(A1),\"a,\"\"b\"\"\",''+é,\"#c\"\n");
  }

  @Test
  void aFolderOpensWithoutItsModel() {
    var notes = Map.of("source file", "C:\\a b\\é.java\n100%", "empty", "");
    Fit fit = quick().chains(2).notes(notes).method(Method.MCRMHMC).output(folder).run();
    Fit opened = Fit.open(folder);
    assertThat(opened.notes()).isEqualTo(notes);
    assertThat(opened.toString()).isEqualTo(fit.toString());
    assertThat(opened.chains().getLast().eliminationOrder()).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void chainsRunApartCombineIntoTheLargerRun() {
    quick().chainId(1).output(other.resolve("a")).run();
    quick().chainId(2).output(other.resolve("b")).run();
    assertThat(Draws.read(other.resolve("a"), other.resolve("b")).column("mu"))
        .isEqualTo(quick().chains(2).output(folder).run().draws().column("mu"));
  }

  @Test
  void anEarlierRunIsOverwrittenOnlyOnRequest() throws IOException {
    quick().chains(2).output(folder).run();
    Path mine = Files.writeString(folder.resolve("data.csv"), "y\n1\n");
    String before = text(folder, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(quick().seed(8).output(folder)::run)
        .withMessageContaining("already holds a run");
    assertThatIllegalArgumentException()
        .isThrownBy(quick().keep("typo").output(folder).overwrite(true)::run);
    assertThat(text(folder, 1)).isEqualTo(before);

    quick().seed(8).output(folder).overwrite(true).run();

    assertThat(text(folder, 1)).isNotEqualTo(before);
    assertThat(folder).isDirectoryNotContaining("glob:**chain-2*");
    assertThat(mine).exists();
  }

  @Test
  void aStartThatFailsLeavesTheFolderFreeForTheNextTry() {
    assertThatIllegalArgumentException()
        .isThrownBy(quick().init(Map.of("mu", 1e300)).output(folder)::run);
    assertThat(quick().output(folder).run().isComplete()).isTrue();
  }

  @Test
  void aFolderHasOneWriterAtATime() {
    try (RunFolder _ = RunFolder.lock(folder)) {
      assertThatIllegalArgumentException()
          .isThrownBy(quick().output(folder.resolve(".")).overwrite(true)::run)
          .withMessageContaining("another run is writing");
    }
    assertThat(quick().output(folder).run().isComplete()).isTrue();
  }

  @Test
  void aFileInPlaceOfTheFolderIsRefused() throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(quick().output(Files.createFile(folder.resolve("out")))::run)
        .withMessageContaining("out is a file");
  }
}
