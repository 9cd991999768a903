package dev.curvet.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Markdown table, padded so that it reads in a terminal too. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its headings. */
  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row. Each {@code Double} is shown as by {@link #figure}. */
  public void add(Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? figure(value) : cell.toString())
            .toList());
  }

  /** Returns three significant digits, but all of the whole part; a dash if it is not finite. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return Math.abs(value) >= 100
        ? Long.toString(Math.round(value))
        : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.getFirst().size()];
    Arrays.setAll(widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElse(0));
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    var text = new StringBuilder();
    for (List<String> line : lines) {
      for (int j = 0; j < widths.length; j++) {
        text.append("| ").append(line.get(j)).repeat(' ', widths[j] - line.get(j).length() + 1);
      }
      text.append("|\n");
    }
    return text.toString();
  }
}
