package dev.curvet.cli.data;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.model.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.json"), text.replace('\'', '"'));
  }

  private Data read(String text) throws IOException {
    return DataFiles.read(file(text));
  }

  @Test
  void anEmptyArrayFitsALengthOfZeroOnly() throws IOException {
    Data none = read("{'n': 0, 'x': []}");
    assertThat(none.vector("x", none.count("n"))).isEmpty();
    Data one = read("{'n': 1, 'x': []}");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.vector("x", one.count("n")))
        .withMessageStartingWith("x ");
  }

  @Test
  void specialValuesAreReadQuotedOrBare() throws IOException {
    assertThat(read("{'x': ['NaN', 'Inf', '-Infinity', '+inf', NaN, null]}").vectorWithMissing("x"))
        .containsExactly(NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY, POSITIVE_INFINITY, NaN, NaN);
  }

  @Test
  void aScalarServesAsAVectorAndAWholeRealAsACount() throws IOException {
    Data data = read("{'x': 2.5, 'n': 3.0}");
    assertThat(data.vector("x", 1)).containsExactly(2.5);
    assertThat(data.count("n")).isEqualTo(3);
  }

  @Test
  void aMatrixIsAnArrayOfRowsAndUnusedEntriesMayBeAnything() throws IOException {
    Data data = read("{'about': {'by': ['me']}, 'X': [[1, 2, 3], [4, 5, 6]], 'name': 'a'}");
    assertThat(data.matrix("X")).isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'x': [[1, 2], [3]]}|a row has 1 values, but the first has 2",
        "{'x': [1, [2]]}|numbers and arrays are mixed",
        "{'x': [[], 2]}|numbers and arrays are mixed",
        "{'x': [1, 'one']}|\"one\" is not a number",
        "{'x': [[[1]]]}|3 dimensions",
        "{'x': [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[|limit of 32 levels",
        "{'x': {'a': 1}}|an object is not",
        "{'x': 1, 'x': 2}|\"x\" is given twice",
        "{'x': [1, 2|line 1: not valid JSON",
        "{'x': 1} {'x': 2}|text follows",
        "[1, 2]|must hold one JSON object"
      })
  void aRefusalNamesItsCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text).matrix("x"))
        .withMessageContaining(message);
  }

  @Test
  void anArrayMayHaveAnyRankAndAnEmptyOneAnyShape() throws IOException {
    Data data = read("{'x': [[[1, 2], [3, 4], [5, 'NaN']]], 'none': [], 'hollow': [[], []]}");
    assertThat(data.shape("x")).containsExactly(1, 3, 2);
    assertThat(data.array("x", 1, 3, 2)).containsExactly(1, 2, 3, 4, 5, NaN);
    assertThat(data.array("none", 4, 0, 2)).isEmpty();
    assertThat(data.array("hollow", 2, 0, 5)).isEmpty();
    assertThat(data.array("absent", 0)).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.array("x", 1, 2, 3))
        .withMessageContaining("x holds a 1 by 3 by 2 array");
    assertThatIllegalArgumentException().isThrownBy(() -> data.array("x", 0));
  }

  @Test
  void eachSlotOfATupleIsAnEntry() throws IOException {
    Data data =
        read(
            "{'t': [{'1': 1, '2': {'1': [2, 3]}}, {'2': {'1': [5, 6]}, '1': 4}],"
                + " 'uneven': [{'1': 1, '2': 2}, {'1': 3}]}");
    assertThat(data.array("t:1", 2)).containsExactly(1, 4);
    assertThat(data.array("t:2:1", 2, 2)).containsExactly(2, 3, 5, 6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.array("uneven:2", 2))
        .withMessageContaining("same slots");
  }

  @Test
  void anArrayOfWordsIsAFactor() throws IOException {
    assertThat(read("{'g': ['b', 'a', 'b']}").factor("g").levels()).containsExactly("a", "b");
  }

  @Test
  void startValuesOfTuplesFindTheirColumns() throws IOException {
    Path file = file("{'t': [{'1': [1, 2]}, {'1': [3, 4]}]}");
    assertThat(DataFiles.readStart(file, List.of("t.1:1.1", "t.1:1.2", "t.2:1.1", "t.2:1.2")))
        .isEqualTo(Map.of("t.1:1.1", 1.0, "t.1:1.2", 2.0, "t.2:1.1", 3.0, "t.2:1.2", 4.0));
  }

  @Test
  void startValuesTakeTheNamesOfColumns() throws IOException {
    Path file = file("{'mu': [1], 'v': 2, 'x': [3, null], 'B': [[4, 5], [6, 7]]}");
    assertThat(DataFiles.readStart(file, List.of("mu", "v.1")))
        .isEqualTo(
            Map.of(
                "mu", 1.0, "v.1", 2.0, "x.1", 3.0, "B.1.1", 4.0, "B.1.2", 5.0, "B.2.1", 6.0,
                "B.2.2", 7.0));
  }
}
