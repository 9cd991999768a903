package dev.curvet.sampling;

import static dev.curvet.sampling.Runs.quick;
import static dev.curvet.sampling.Runs.resume;
import static dev.curvet.sampling.Runs.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.draws.Draws;
import dev.curvet.storage.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts each test from a run of 100 draws whose previous checkpoint is at 50. */
class RecoveryTest {
  @TempDir Path folder;
  private final Runs.Notices notices = new Runs.Notices();
  private Path csv;
  private Path latest;
  private Path previous;
  private String whole;
  private List<String> rows;

  @BeforeEach
  void draw() throws IOException {
    csv = RunFolder.csv(folder, 1);
    latest = RunFolder.checkpoint(folder, 1);
    previous = RunFolder.previousCheckpoint(folder, 1);
    quick().draws(50).output(folder).run();
    resume(folder).draws(100).run();
    whole = text(folder, 1);
    rows = whole.lines().filter(line -> !line.startsWith("#")).skip(1).toList();
  }

  @Test
  void aTornLastLineIsDrawnAgain() throws IOException {
    crashInRow(70);
    assertThat(Draws.read(folder).drawCount(0)).isEqualTo(70);
    assertRecovers("torn line");
    assertThat(folder).isDirectoryNotContaining("glob:**set-aside*");
  }

  @Test
  void rowsBeyondTheCheckpointSurviveAResumeThatStopsEarly() throws IOException {
    crashInRow(70);
    assertThat(resume(folder).cancelWhen(Runs.afterCalls(5)).run().draws().drawCount(0))
        .isEqualTo(70);
    assertThat(resume(folder).draws(60).run().draws().drawCount(0)).isEqualTo(70);
    resume(folder).draws(100).run();
    assertThat(text(folder, 1)).isEqualTo(whole);
  }

  @Test
  void rowsThatTheChainDoesNotGiveAgainAreSetAside() throws IOException {
    crashInRow(70);
    edit(csv, text -> text.replace(rows.get(68), "0,0,0,0,0,0,0,0,0,0,0"));
    assertRecovers("draw 69 ");
    assertThat(Files.readAllLines(folder.resolve("chain-1.csv.set-aside-1")))
        .containsExactly("0,0,0,0,0,0,0,0,0,0,0", rows.get(69));
  }

  @Test
  void aDamagedCheckpointFallsBackOnThePreviousOne() throws IOException {
    edit(latest, text -> text.replace("run.seed 7", "run.seed 6"));
    assertRecovers("chain-1.checkpoint is damaged (its checksum does not match)");
    assertThat(SavedRun.read(folder).files().intact(1)).hasSize(2);
  }

  @Test
  void aChainWithNoCheckpointLeftIsRedrawnWithAnotherChainsSettings() throws IOException {
    quick().chains(2).output(folder).overwrite(true).run();
    edit(latest, text -> text.substring(0, 100));
    edit(previous, _ -> "");
    assertRecovers("drawn again from its seed");
    assertThat(folder).isDirectoryNotContaining("glob:**set-aside*");
  }

  @Test
  void withNoIntactCheckpointTheDrawsAreLeftAlone() throws IOException {
    edit(latest, _ -> "");
    edit(previous, text -> text + "more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resume(folder))
        .withMessageContaining("is damaged")
        .withMessageContaining("can still be summarised");
    assertThat(text(folder, 1)).isEqualTo(whole);
  }

  @Test
  void aFileCutShortOfItsCheckpointsIsDrawnAgain() throws IOException {
    edit(csv, text -> text.substring(0, text.indexOf(rows.get(20))));
    assertRecovers("has been cut or changed");
  }

  @Test
  void aFileThatWasSavedInAnotherFormIsKept() throws IOException {
    edit(csv, text -> text.replace("\n", "\r\n"));
    String saved = Files.readString(csv);
    assertRecovers("kept as chain-1.csv.set-aside-1");
    assertThat(Files.readString(folder.resolve("chain-1.csv.set-aside-1"))).isEqualTo(saved);
  }

  @Test
  void aCheckpointThatCannotBeWrittenStopsTheRunAndLosesNothing() throws IOException {
    quick().draws(50).output(folder).overwrite(true).run();
    Path obstacle = Files.createDirectory(RunFolder.withSuffix(latest, ".tmp"));
    assertThatThrownBy(resume(folder).draws(100)::run)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("could not write chain 1", "resume");
    Files.delete(obstacle);
    resume(folder).draws(100).run();
    assertThat(text(folder, 1)).isEqualTo(whole);
  }

  @Test
  void aNewerFormatIsRefusedAndNotTakenForDamage() throws IOException {
    String body = "curvet-checkpoint 999\nsomething new\n";
    var crc = new CRC32C();
    crc.update(body.getBytes(UTF_8));
    edit(latest, _ -> body + "crc32c " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resume(folder))
        .withMessageContaining("later release");
  }

  private void crashInRow(int row) throws IOException {
    Files.move(previous, latest, REPLACE_EXISTING);
    edit(csv, text -> text.substring(0, text.indexOf(rows.get(row)) + 20));
  }

  private void assertRecovers(String notice) throws IOException {
    resume(folder).listener(notices).run();
    assertThat(notices.texts).anyMatch(text -> text.contains(notice));
    assertThat(text(folder, 1)).isEqualTo(whole);
  }

  private static void edit(Path file, UnaryOperator<String> change) throws IOException {
    Files.writeString(file, change.apply(Files.readString(file)));
  }
}
