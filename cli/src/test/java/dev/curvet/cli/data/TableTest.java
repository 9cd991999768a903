package dev.curvet.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.curvet.model.Data;
import dev.curvet.model.Factor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final double[] Y = {0.5, -1.25, 1234.5};

  @TempDir Path folder;

  private Path file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("rates.csv"), text.getBytes(charset));
  }

  private Data read(String text) throws IOException {
    return DataFiles.read(file(text, UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y\n0.5\n-1.25\n1234.5",
        "\uFEFFy\r\n0.5\r\n-1.25\r\n1234.5\r\n\r\n",
        "y\r0.5\r-1.25\r1234.5\r",
        "y\r\r\n0.5\r\r\n-1.25\r\r\n1234.5\r\r\n",
        " Y \n 0.5\n\u22121.25\u00A0\n1.2345E+3\n",
        "y\n0,5\n-1,25\n1234,5\n",
        "Rates, daily\n\ny\n0.5\n-1.25\n1234.5\n",
        "\"y\"\n\"0,5\"\n\"-1,25\"\n\"1.234,5\"\n",
        "date;y\n01.02.2024;0,5\n02.02.2024;-1,25\n03.02.2024;1 234,5\n",
        "sep=;\ny;note\n0,5;a, b\n-1,25;c\n1234,5;d\n",
        "t\ty\n1\t0.5\n2\t-1.25\n3\t1,234.5\n",
        "t|y\n1|0.5\n2|-1.25\n3|1'234.5\n",
        "Rates,\nRows,3\n,\ndate,y\n2024-01-01,0.5\n,\n\n2024-01-02,-1.25\n2024-01-03,1234.5\n,\n",
        "# made today\n# y,t\n5.0e-01,1\n-1.25e+00,2\n1.2345e+03,3\n",
        "# y t\n5.0e-01 1\n-1.25e+00 2\n1.2345e+03 3\n",
        "# y\n0.5\n-1.25\n1234.5\n",
        "#y,t\n0.5,1\n-1.25,2\n1234.5,3\n",
        "# of pupils,y\n20,0.5\n31,-1.25\n25,1234.5\n",
        "\"y\" \"town\"\n0.5 \"New  York\"\n-1.25 \"Ulm\"\n1234.5 NA\n",
        "  t       y \n  1     0.5\n # a remark\n 10   -1.25  \n100  1234.5\n",
        "y\tt\n1\t0.5\t7\n2\t-1.25\t7\n5\t1234.5\t7\n",
        "\"y\"\n\"1\" 0.5\n\"2\" -1.25\n\"3\" 1234.5\n",
        "\"g\" \"y\"\n\"Fiat 128\" \"a\" 0.5\n\"Volvo\" \"b\" -1.25\n\"Saab\" \"a\" 1234.5\n",
        "y\n0,5\n-1,25\n1 234,5\n",
        "Rates, daily\nt,y\n1,0.5\n2,-1.25\n3,1234.5\n\nSource: a bank\n",
        "# exported\nt,y,\n1,0.5,\n# a remark\n2,-1.25\n3,1234.5,\n",
        ",y\n0,0.5\n1,-1.25\n2,1234.5\n",
        "note,y\n\"a;b\nc\",0.5\n\"say \"\"x\"\"\", \"-1.25\"\nz,\"1,234.5\"\n"
      })
  void everyFormGivesTheCleanFilesValues(String text) throws IOException {
    assertThat(read(text).vector("y")).containsExactly(Y);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-32LE-BOM", "cp1252"})
  void everyEncodingKeepsNamesAndValues(String charset) throws IOException {
    Path file = file("Tag;Höhe in €\nMo;0,5\nDi;-1,25\nMi;1234,5\n", Charset.forName(charset));
    assertThat(DataFiles.read(file, Map.of("y", "höhe in €")).vector("y")).containsExactly(Y);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", "is empty"),
        arguments("0.5\n1.5\n", "has no header"),
        arguments("t,y\n", "no rows under the header"),
        arguments("y\n1\n\n2\n", "line 3: a blank line in a single column is ambiguous"),
        arguments("t,y\n1,0,5\n2,1,5\n", "line 2: the row has 3 cells"),
        arguments("t,y\n1,0.5\n2\n3,0.5\n", "line 3: the row has 1 cell"),
        arguments("t,y\n1,0.5\n2,abc\n3,1\n", "line 3: \"abc\" is not a number"),
        arguments("y\n0.5\n5%\n", "line 3: \"5%\" is not a number"),
        arguments("y\n0.5\n1e999\n", "line 3: \"1e999\" is not a number"),
        arguments("t;y\n1;0.5\n2;0,5\n", "line 3: \"0,5\" has another decimal mark"),
        arguments("t\ty\n1\t12\n2\t1,234\n", "line 3: \"1,234\" is ambiguous"),
        arguments("t;y\n1;987\n2;1.234\n", "line 3: \"1.234\" is ambiguous"),
        arguments("t,y\n1,0.5\n\n2,\n", "y.2 (%s, line 4) is missing"),
        arguments("y\n#DIV/0!\n1\n", "line 2: \"#DIV/0!\" is not a number"),
        arguments("y\n\n1\n", "line 2: a blank line"),
        arguments("y,y\n1,2\n", "two columns named \"y\""),
        arguments("t,y\n1,0.5\n2,\"1.5\n3,1\n", "line 3: a quote is not closed"),
        arguments("t,y\n1,1\n2,2\nTotal,3\n", "line 4: \"Total\" marks a summary"),
        arguments("PK\3\4...", "Save the sheet as CSV"),
        arguments("y,s\n28,15\n,\n-3,16\n", "y.2 (%s, line 3, an empty row) is missing"),
        arguments("room,y\nA,1\n# 2,2\nB,3\n", "line 3: the row may be data or a comment"),
        arguments("answers,y\n\"1,2\",4.125\n3,4.250\n", "the column \"answers\" seems"),
        arguments("answers;y\n1,2;4.125\n3;4.250\n", "line 2: \"4.125\" is ambiguous"),
        arguments("y" + ",x".repeat(20_000) + "\n1" + ",2".repeat(20_000), "limit of 10000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void aRefusalNamesItsCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text).vector("y"))
        .withMessageContaining(message.replace("%s", folder.resolve("rates.csv").toString()));
  }

  @Test
  void emptyCellsAndNaAreMissingObservations() throws IOException {
    assertThat(read("t,y\nMon,NA\nTue,1\nWed,\nThu,#N/A\n").vectorWithMissing("y"))
        .containsExactly(Double.NaN, 1, Double.NaN, Double.NaN);
  }

  @Test
  void anEmptyRowKeepsItsPlaceInASeries() throws IOException {
    assertThat(read("y,s\n,\n1,2\n,\n,\n3,4\n,\n").vectorWithMissing("y"))
        .containsExactly(Double.NaN, 1, Double.NaN, Double.NaN, 3);
    assertThat(read("y\n1\n\"\"\n3\n").vectorWithMissing("y")).containsExactly(1, Double.NaN, 3);
  }

  @Test
  void onlyAColumnThatIsReadSettlesTheDecimalMark() throws IOException {
    for (String x : List.of("0,5", "0.5")) {
      DataFile file = DataFiles.open(file("x;y\n" + x + ";1.234\n", UTF_8), Map.of(), false);
      assertThat(file.provisional().vector("y")).containsExactly(x.contains(",") ? 1234 : 1.234);
      file.confirm(List.of("y", "x"), _ -> {});
      assertThatIllegalArgumentException()
          .isThrownBy(() -> file.confirm(List.of("y"), _ -> {}))
          .withMessageContaining("\"1.234\" is ambiguous");
    }
  }

  @Test
  void anEmptyRowAmongLabelledOnesIsASpacerUnlessTheModelAllowsMissingValues() throws IOException {
    DataFile file = DataFiles.open(file("day,y\nMon,1\n,\nWed,3\n", UTF_8), Map.of(), false);
    assertThat(file.provisional().vector("y")).containsExactly(1, 3);
    file.confirm(List.of("y"), data -> data.vector("y"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> file.confirm(List.of("y"), data -> data.vectorWithMissing("y")))
        .withMessageContaining("line 3: an empty row is ambiguous");
  }

  @Test
  void monthsSayNothingOfTheDecimalMark() throws IOException {
    assertThat(read("Monat;y\n01.2020;4,125\n02.2020;4,250\n").vector("y"))
        .containsExactly(4.125, 4.25);
  }

  @Test
  void anyColumnCanBeAFactorButOnlyWordsAreText() throws IOException {
    Data data = read("dose,id,slip,gap\nlow,308,1,a\nNone,42,2,NA\nHigh,308,3O,b\nlow,007,4,a\n");
    Factor dose = data.factor("dose");
    assertThat(dose.levels()).containsExactly("High", "low", "None");
    assertThat(IntStream.range(0, dose.length()).map(dose::index)).containsExactly(1, 2, 0, 1);
    assertThat(data.factor("id").levels()).containsExactly("007", "42", "308");
    assertThat(data.names()).filteredOn(data::isText).containsExactly("dose", "gap");
    assertThatIllegalArgumentException().isThrownBy(() -> data.vector("dose"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.factor("gap"))
        .withMessageContaining("line 3) is missing");
  }

  @Test
  void levelsThatMayBeGarbledOrMistypedAreNoticed() throws IOException {
    String text = "a,b,c,y\nKöln,Ulm,A+,1\nBonn,ulm.,A-,2\n";
    DataFile legacy = DataFiles.open(file(text, Charset.forName("cp1252")), Map.of(), false);
    assertThat(legacy.notices(List.of("a"))).singleElement().asString().contains("Köln", "UTF-8");
    assertThat(legacy.notices(List.of("b"))).singleElement().asString().contains("two groups");
    assertThat(legacy.notices(List.of("c", "y"))).isEmpty();
    assertThat(DataFiles.open(file(text, UTF_8), Map.of(), false).notices(List.of("a"))).isEmpty();
  }

  @Test
  void numberedColumnsAreAMatrix() throws IOException {
    assertThat(read("y,X.1,X.2\n1,2,3\n4,5,6\n").matrix("X"))
        .isDeepEqualTo(new double[][] {{2, 3}, {5, 6}});
  }

  @Test
  void spacesInAHeaderStandForUnderscores() throws IOException {
    assertThat(read("Log Radon,t\n1.5,1\n").vector("log_radon")).containsExactly(1.5);
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("large.csv");
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextFile.MAX_BYTES + 1L);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataFiles.read(file))
        .withMessageContaining("limit of 256 MB");
  }
}
