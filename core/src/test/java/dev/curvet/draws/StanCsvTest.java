package dev.curvet.draws;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StanCsvTest {
  /** In the layout of CmdStan. */
  private static final String FILE =
      """
      # model = toy_model
      # method = sample (Default)
      #   sample
      #     num_samples = 6
      #     num_warmup = 3
      #     save_warmup = true
      #     thin = 2
      # id = 2
      lp__,divergent__,x.1.1,x.2.1,mu
      -9,1,9,9,9
      -9,1,9,9,9
      # Adaptation terminated
      # Diagonal elements of inverse mass matrix:
      # 1, 1, 1
      -1,0,1e-05,nan,0.5
      -2,0,2.5E+3,inf,-1.25
      -3,0,3,-inf,2

      #  Elapsed Time: 0.01 seconds (Warm-up)
      """;

  private static final double[][] MU = {{0.5, -1.25, 2}};

  @TempDir Path folder;

  @Test
  void savedWarmupIsSkippedAndSpecialValuesAreRead() throws IOException {
    Draws draws = read(FILE);
    assertThat(draws.variables()).containsExactly("x.1.1", "x.2.1", "mu");
    assertThat(draws.column("x.1.1")[0]).containsExactly(1e-5, 2500, 3);
    assertThat(draws.column("x.2.1")[0])
        .containsExactly(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    assertThat(draws.settings(0)).containsEntry("id", "2").containsEntry("method", "sample");
    assertThat(draws.select(List.of("mu")).column("mu")).isEqualTo(MU);
    assertThat(draws.select(List.of("x")).variables()).containsExactly("x.1.1", "x.2.1");
    assertThat(Summary.of(draws).divergences()).isZero();
  }

  @Test
  void everySpellingOfSavedWarmupIsUnderstood() throws IOException {
    assertThat(read(FILE.replace("true", "1")).drawCount(0)).isEqualTo(3);
    assertThat(read(FILE.replace("true", "false")).drawCount(0)).isEqualTo(5);
    assertThat(read(FILE.replace("true", "0 (Default)")).drawCount(0)).isEqualTo(5);
    assertThat(read(FILE.replace("num_warmup = ", "warmup=")).drawCount(0)).isEqualTo(3);
  }

  @Test
  void fixedParametersHaveNoWarmupToSkip() throws IOException {
    String file = "# num_samples = 3\n# num_warmup = 2\n# save_warmup = 1\n# algorithm = ";
    for (String algorithm : List.of("fixed_param", "hmc (Default)")) {
      String rows = "lp__,accept_stat__,mu\n0,0,0.5\n0,0,-1.25\n0,0,2\n";
      assertThat(read(file + algorithm + "\n" + rows).column("mu")).isEqualTo(MU);
    }
  }

  @Test
  void aTripThroughAnEditorOrSpreadsheetChangesNothing() throws IOException {
    for (String text :
        List.of(
            "\ufeff" + FILE,
            FILE.replace("\n", "\r\n"),
            FILE.replace(",", " , "),
            FILE.replaceAll("(?m)^(#.*|)$", "$1,,,,"),
            FILE.replaceAll("[^,\n]+", "\"$0\""),
            "lp__,mu\n-1,0.5\n-2,-1.25\n-3,2",
            FILE.strip())) {
      assertThat(read(text).column("mu")).as(text).isEqualTo(MU);
    }
  }

  @Test
  void aTornLastLineIsLeftOutWithAWarning() throws IOException {
    Draws draws = read(FILE.substring(0, FILE.indexOf("-1.25") + 4));
    assertThat(draws.column("mu")[0]).containsExactly(0.5);
    assertThat(Summary.of(draws).warnings())
        .anyMatch(text -> text.contains("line 16 has no line end"))
        .anyMatch(text -> text.contains("short of 3 draws, with 1"));
  }

  @Test
  void malformedFilesAreRefusedWithCauseAndPlace() throws IOException {
    assertRefused(FILE.replace("-1.25", "1.2.5"), "line 16: mu is '1.2.5', not a number");
    assertRefused(FILE.replace("-1.25", "1d"), "mu is '1d'");
    assertRefused(FILE.replace("-2,0", "#DIV/0!,0"), "line 16: lp__ is '#DIV/0!'");
    assertRefused(FILE.replace("-1.25", ""), "mu is ''");
    assertRefused(FILE.replace("-1.25", "-1,25"), "line 16: 6 cells, but the header has 5");
    assertRefused(FILE.replace(",", ";"), "not separated by commas");
    assertRefused(FILE.replace("\n", "\r"), "carriage return");
    assertRefused(FILE.replace("sample (Default)", "optimize"), "'optimize'");
    assertRefused(FILE.replace("x.2.1", "mu"), "line 9: two columns are named mu");
    assertRefused("date,rate\n1,2\n", "lp__");
    assertRefused("", "no header row");
    Path wide = Files.writeString(folder.resolve("wide.csv"), FILE, UTF_16);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Draws.read(wide))
        .withMessageContaining("UTF-16");
  }

  @Test
  void filesMustBeDistinctChainsOfOneModel() throws IOException {
    Path first = write("a.csv", FILE);
    Path other = write("b.csv", FILE.replace(",mu", ",nu"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Draws.read(first, first))
        .withMessageContaining("the same chain");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Draws.read(first, other))
        .withMessageContaining("nu against mu");
  }

  @Test
  void aFoldersChainsComeInNumericalOrder() throws IOException {
    write("chain-10.csv", FILE.replace("id = 2", "id = 10"));
    write("chain-2.csv", FILE);
    write("data.csv", "y\n1\n");
    Draws draws = Draws.read(folder);
    assertThat(draws.chainCount()).isEqualTo(2);
    assertThat(draws.settings(1)).containsEntry("id", "10");
  }

  @Test
  void aFileReplacedAfterOpeningIsNotReadInItsPlace() throws IOException {
    Draws draws = read(FILE);
    write("draws.csv", FILE.replace("0.5", "0.7"));
    assertThatIllegalStateException()
        .isThrownBy(() -> draws.column("mu"))
        .withMessageContaining("replaced");
  }

  private void assertRefused(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Summary.of(read(text)))
        .withMessageContaining("draws.csv")
        .withMessageContaining(message);
  }

  private Draws read(String text) throws IOException {
    return Draws.read(write("draws.csv", text));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
