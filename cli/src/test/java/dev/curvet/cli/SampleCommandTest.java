package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleCommandTest {
  private static final String SHORT = " --method nuts --warmup 30 --draws 20 --seed 7 --output ?";
  private static final String SCHOOLS = "sample eight-schools --chains 1 --data ?" + SHORT;
  private static final String CLEAN = "y,sigma\n2.5,1.5\n-1,2\n0.25,1\n";

  @TempDir Path folder;

  static List<String> rows(Path run, int chain) throws IOException {
    return Files.readAllLines(run.resolve("chain-" + chain + ".csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aSpreadsheetExportGivesTheCleanFilesDraws() throws IOException {
    Path export =
        Files.writeString(
            folder.resolve("export.csv"),
            """
            Schulen;;
            ;;
            Datum; SIGMA ;Effekt
            1.2.2024;1,5;2,5
            ;;
            2.2.2024;2;"-1"
            3.2.2024;1;0,25
            """
                .replace("\n", "\r\n"),
            UTF_16);
    curvet(SCHOOLS, write("clean.csv", CLEAN), folder.resolve("a")).succeeds();
    curvet(SCHOOLS + " --column y=Effekt", export, folder.resolve("b")).succeeds();
    assertThat(rows(folder.resolve("b"), 1)).hasSize(21).isEqualTo(rows(folder.resolve("a"), 1));
  }

  @Test
  void aMissingValueThatTheModelNeedsIsNamedWithItsLine() throws IOException {
    curvet(SCHOOLS, write("gap.csv", "y,sigma\n1,1\n2,NA\n"), folder.resolve("a"))
        .isRefusedWith("sigma.2", "gap.csv, line 3", "missing");
  }

  @Test
  void anImpossibleSizeIsRefusedAtOnceAndNamed() {
    curvet("sample funnel-ar1 --set d=2000000000 --output ?", folder)
        .isRefusedWith("x cannot have size 1999999999", "200.0 GB of memory");
    curvet("sample funnel-ar1 --set d=993 --draws 999999999 --chains 10000 --output ?", folder)
        .isRefusedWith("999,999,999 draws for each chain would take about 99,999,999.9 GB");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anEarlierRunIsKeptUnlessOverwriteIsGiven() throws IOException {
    curvet("sample funnel2 --chains 2" + SHORT, folder).succeeds();
    List<String> before = rows(folder, 2);
    curvet("sample funnel2 --chains 1" + SHORT, folder)
        .isRefusedWith("already holds a run", "--overwrite");
    assertThat(rows(folder, 2)).isEqualTo(before);
    curvet("sample funnel2 --chains 1 --overwrite" + SHORT, folder).succeeds();
    assertThat(folder.resolve("chain-2.csv")).doesNotExist();
  }

  @Test
  void madeUpFoldersAreNumberedAndUnusedOnesRemoved() throws IOException {
    Files.createDirectory(folder.resolve("cev-9"));
    try (var used = OutputFolder.fresh(folder, "cev");
        var unused = OutputFolder.fresh(folder, "cev")) {
      Files.createFile(used.path().resolve("chain-1.csv"));
      assertThat(unused.path()).isDirectory().hasFileName("cev-11");
    }
    assertThat(folder.resolve("cev-10")).isDirectory();
    assertThat(folder.resolve("cev-11")).doesNotExist();
  }

  @Test
  void chainsRunApartAreThoseOfOneRun() throws IOException {
    Path whole = folder.resolve("whole");
    curvet("sample funnel2 --chains 2" + SHORT, whole).succeeds();
    curvet("sample funnel2 --chain-id 1" + SHORT, folder.resolve("1")).succeeds();
    curvet("sample funnel2 --chain-id 2" + SHORT, folder.resolve("2")).succeeds();
    assertThat(rows(folder.resolve("2"), 2)).isEqualTo(rows(whole, 2));
    assertThat(curvet("summary ? ?", folder.resolve("1"), folder.resolve("2")).succeeds().out())
        .isEqualTo(curvet("summary ?", whole).out());
  }

  @Test
  void aChainStartsFromTheGivenValues() throws IOException {
    curvet(
            "sample funnel2 --method hmc --warmup 0 --step-size 1e-6 --steps 1 --draws 1"
                + " --chains 1 --seed 1 --init ? --output ?",
            write("init.json", "{\"x\": 0.75, \"theta\": -1.5}"),
            folder)
        .succeeds();
    assertThat(Draws.read(folder).column("theta")[0][0]).isBetween(-1.501, -1.499);
    curvet("sample funnel2 --init ?" + SHORT, write("bad.json", "{\"z\": 1}"), folder.resolve("b"))
        .isRefusedWith("z");
  }

  @Test
  void thePrintedTuningIsAcceptedAsFlags() {
    String sample = "sample funnel2 --chains 1 --warmup 50 --draws 10 --seed 1 --output ? ";
    String out = curvet(sample + "--method mcrmhmc", folder.resolve("a")).succeeds().out();
    String line = out.lines().filter(l -> l.contains("ran with")).findFirst().orElseThrow();
    assertThat(curvet(sample + line.substring(line.indexOf("--")), folder.resolve("b")).out())
        .contains(line);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "en-SE", "ar-EG"})
  void noFileDependsOnTheLocale(String tag) throws IOException {
    String sample = "sample funnel2 --chains 1" + SHORT;
    curvet(sample, folder.resolve("a")).succeeds();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      curvet(sample, folder.resolve("b")).succeeds();
    } finally {
      Locale.setDefault(before);
    }
    assertThat(rows(folder.resolve("b"), 1)).isEqualTo(rows(folder.resolve("a"), 1));
    for (String file : List.of("summary.csv", "report.html")) {
      assertThat(folder.resolve("b/" + file)).hasSameBinaryContentAs(folder.resolve("a/" + file));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "smaple cev|Did you mean sample?",
        "sample eight-school|Did you mean eight-schools?",
        "sample funnel2 --chians 2|Did you mean --chains?",
        "sample funnel2 --method nust|Did you mean nuts?",
        "sample funnel-ar1 --set dd=5|--set dd: funnel-ar1 reads nothing of that name",
        "sample funnel-ar1 --set d=ten|\"ten\" is not a number",
        "sample cev|--data FILE",
        "sample cev --data absent.csv|absent.csv does not exist",
        "sample Absent.java|Absent.java does not exist",
        "sample funnel2 --draws 0|at least 1",
        "sample funnel2 --draws many|--draws",
        "sample funnel2 --steps 9-3|such as 90:180",
        "sample funnel2 --log-u 1,x|such as 6,0,6",
        "sample funnel2 --chain-id 2|needs --seed",
        "sample funnel2 --keep nothing|no column nothing"
      })
  void badInputGetsItsCauseAndStatusTwo(String line, String message) {
    curvet(line + " --output ?", folder).isRefusedWith(message);
    assertThat(folder).isDirectoryNotContaining("glob:**.csv");
  }

  @Test
  void everyCommandWithArgumentsHasExamplesInItsHelp() {
    for (String command : List.of("", "sample", "resume", "summary", "report")) {
      assertThat(curvet(command + " --help").succeeds().out())
          .contains("Examples:", "  curvet " + command);
    }
  }

  @Test
  void infoNamesTheBackEndAndTheKernels() {
    assertThat(curvet("info").succeeds().out())
        .containsPattern("backend: +(native|java)")
        .containsPattern("kernels: +(vector|scalar)");
  }
}
