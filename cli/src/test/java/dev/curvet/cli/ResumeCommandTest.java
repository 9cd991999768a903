package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static dev.curvet.cli.SampleCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeCommandTest {
  private static final String SAMPLE =
      "sample eight-schools --data ? --column y=Effect --set sigma=1,2,1 --method transport"
          + " --chains 1 --warmup 30 --seed 3 --draws ? --output ?";

  @TempDir Path folder;
  private Path data;
  private Path run;

  @BeforeEach
  void sample() throws IOException {
    Path project = Files.createDirectory(folder.resolve("my project"));
    data = Files.writeString(project.resolve("data.csv"), "Effect\n1\n-2\n3\n");
    run = project.resolve("run");
    curvet(SAMPLE, data, 10, run).succeeds();
  }

  @Test
  void anExtendedRunEqualsAnUnbrokenOne() throws IOException {
    curvet("resume ? --draws 25", run).succeeds();
    Path whole = folder.resolve("whole");
    curvet(SAMPLE, data, 25, whole).succeeds();
    assertThat(rows(run, 1)).hasSize(26).isEqualTo(rows(whole, 1));
    assertThat(run.resolve("summary.csv")).hasSameBinaryContentAs(whole.resolve("summary.csv"));
  }

  @Test
  void changedOrLostDataAreRefusedAndTheDrawsKept() throws IOException {
    List<String> before = rows(run, 1);
    Files.writeString(data, "Effect\n1\n-2\n3.5\n");
    curvet("resume ? --draws 25", run).isRefusedWith("data.csv has changed");
    Files.delete(data);
    curvet("resume ? --draws 25", run).isRefusedWith("data.csv is gone");
    assertThat(rows(run, 1)).isEqualTo(before);
  }

  @Test
  void aRunMayMoveAlongWithItsData() throws IOException {
    Path moved = Files.move(run.getParent(), folder.resolve("elsewhere")).resolve("run");
    curvet("resume ? --draws 12", moved).succeeds();
    assertThat(rows(moved, 1)).hasSize(13);
  }

  @Test
  void theReportIsWrittenAgainWithoutTheModelsData() throws IOException {
    String first = Files.readString(run.resolve("report.html"));
    Files.delete(run.resolve("report.html"));
    Files.delete(data);
    curvet("report ?", run).succeeds();
    assertThat(Files.readString(run.resolve("report.html"))).contains("Sparsity").isEqualTo(first);
  }

  @Test
  void resultsNeverReplaceAFileOfAnotherKind() {
    curvet("report ? --output ?", run, run.resolve("chain-1.csv")).isRefusedWith("would be lost");
    curvet("summary ? --csv ?", run, data).isRefusedWith("would be lost");
  }

  @Test
  void aFolderWithNoRunIsRefused() {
    curvet("resume ?", folder).isRefusedWith(folder.toString());
  }
}
