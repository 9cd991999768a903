package dev.curvet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One row of a table of high-precision values, which exact.py wrote. */
record Exact(String name, List<Operand> arguments, List<Operand> values) {
  static List<Exact> table(String file) {
    try (var in =
        new BufferedReader(
            new InputStreamReader(Exact.class.getResourceAsStream(file), StandardCharsets.UTF_8))) {
      return in.lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .map(
              cells ->
                  new Exact(
                      cells[0],
                      Arrays.stream(cells[1].split(" ", -1))
                          .filter(cell -> !cell.isEmpty())
                          .map(Exact::parse)
                          .toList(),
                      Arrays.stream(cells).skip(2).map(Exact::parse).toList()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the first row for each name, whose arguments are ordinary. */
  static Stream<Exact> ordinary(String file) {
    Map<String, Exact> first = new LinkedHashMap<>();
    table(file).forEach(row -> first.putIfAbsent(row.name, row));
    return first.values().stream();
  }

  Operand[] operands() {
    return arguments.toArray(Operand[]::new);
  }

  Scalar scalar(int column) {
    return (Scalar) values.get(column);
  }

  /** The error is relative, however small the value. */
  void assertMatches(int column, double actual, double tolerance) {
    double expected = scalar(column).value();
    assertThat(actual)
        .as("column %d of %s", column, this)
        .isCloseTo(
            expected, within(Double.isFinite(expected) ? tolerance * Math.abs(expected) : 0));
  }

  private static Operand parse(String text) {
    String[][] rows =
        Arrays.stream(text.split("/", -1)).map(row -> row.split(":", -1)).toArray(String[][]::new);
    Tensor all =
        Tensor.matrix(
            rows.length, rows[0].length, (i, j) -> Scalar.of(Double.parseDouble(rows[i][j])));
    return rows.length > 1 ? all : all.size() > 1 ? all.row(0) : all.get(0);
  }
}
