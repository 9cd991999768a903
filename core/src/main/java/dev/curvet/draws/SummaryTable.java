package dev.curvet.draws;

import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out a summary as aligned text. */
final class SummaryTable {
  private static final int LONGEST_SHOWN_WHOLE = 20;
  private static final int LONGEST_LABEL = 30;
  private static final String[] HEADINGS = {
    "variable", "mean", "mcse", "sd", "5%", "50%", "95%", "ess_bulk", "ess_tail", "rhat"
  };

  /** A line of one cell is a caption, which takes no part in the alignment. */
  private final List<String[]> lines = new ArrayList<>();

  private SummaryTable() {}

  static String of(List<Row> rows) {
    Map<String, List<Row>> vectors = new LinkedHashMap<>();
    for (Row row : rows) {
      vectors.computeIfAbsent(StanCsv.baseName(row.name()), _ -> new ArrayList<>()).add(row);
    }
    var table = new SummaryTable();
    table.lines.add(HEADINGS);
    vectors.values().stream()
        .sorted(Comparator.comparingInt(SummaryTable::place))
        .forEach(table::add);
    return table.align();
  }

  private static int place(List<Row> vector) {
    if (vector.size() > 1) {
      return vector.size() > LONGEST_SHOWN_WHOLE ? 3 : 1;
    }
    return StanCsv.isSamplerColumn(vector.getFirst().name()) ? 2 : 0;
  }

  private void add(List<Row> vector) {
    if (vector.size() <= LONGEST_SHOWN_WHOLE) {
      vector.forEach(this::addRow);
      return;
    }
    Row leastEss = Collections.min(vector, Comparator.comparingDouble(Row::leastEss));
    Row largestRhat = Collections.max(vector, Comparator.comparingDouble(Row::rhat));
    lines.add(
        new String[] {
          StanCsv.oneLine(StanCsv.baseName(leastEss.name()))
              + " has "
              + vector.size()
              + " elements. The first, the last, and the worst by ESS and by R-hat:"
        });
    List<Row> shown = List.of(vector.getFirst(), vector.getLast(), leastEss, largestRhat);
    vector.stream().filter(shown::contains).forEach(this::addRow);
  }

  private void addRow(Row row) {
    // A narrow posterior far from zero needs more digits before its quantiles differ.
    double narrowness = Math.log10(Math.abs(row.mean()) / row.sd());
    int digits = Double.isFinite(narrowness) ? Math.clamp((int) narrowness + 3, 4, 12) : 4;
    lines.add(
        new String[] {
          StanCsv.oneLine(row.name() + label(row.label())),
          number(row.mean(), digits),
          number(row.mcse(), 2),
          number(row.sd(), 3),
          number(row.q5(), digits),
          number(row.median(), digits),
          number(row.q95(), digits),
          fixed(row.essBulk(), 0),
          fixed(row.essTail(), 0),
          fixed(row.rhat(), 3)
        });
  }

  private static String label(String text) {
    if (text.codePointCount(0, text.length()) > LONGEST_LABEL) {
      return " " + text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL - 3)) + "...";
    }
    return text.isEmpty() ? "" : " " + text;
  }

  private static String number(double value, int digits) {
    double size = Math.abs(value);
    return size >= 1e-4 && size < 1e9
        ? fixed(value, Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size))))
        : Decimal.format(value, digits);
  }

  /** Rounds to a number of decimals, without the start-up cost of a formatter. */
  static String fixed(double value, int decimals) {
    double scaled = Decimal.scale(Math.abs(value), decimals);
    if (!(scaled < 1e15) || Math.abs(value) >= 1e9) {
      return Decimal.format(value, 3);
    }
    var text = new StringBuilder(Long.toString(Math.round(scaled)));
    text.insert(0, "0".repeat(Math.max(0, decimals + 1 - text.length())));
    if (decimals > 0) {
      text.insert(text.length() - decimals, '.');
    }
    return text.insert(0, value < 0 ? "-" : "").toString();
  }

  private String align() {
    int[] widths = new int[HEADINGS.length];
    for (String[] line : lines) {
      for (int i = 0; i < line.length && line.length > 1; i++) {
        widths[i] = Math.max(widths[i], line[i].length());
      }
    }
    var text = new StringBuilder();
    for (String[] line : lines) {
      if (line.length == 1) {
        text.append('\n').append(line[0]);
      } else {
        text.append(line[0]).repeat(' ', widths[0] - line[0].length());
        for (int i = 1; i < line.length; i++) {
          text.repeat(' ', 2 + widths[i] - line[i].length()).append(line[i]);
        }
      }
      text.append('\n');
    }
    return text.toString();
  }
}
