package dev.curvet.cli.data;

import dev.curvet.model.data.DataEntry;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads one column of a table. A cell such as 1,234 has two meanings, so the column is read with
 * both decimal marks, and the choice is made once the whole file has been seen.
 */
final class Column {
  /** A decimal mark. The other mark, a space or an apostrophe may group thousands. */
  enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final char grouping;
    private final Pattern grouped;

    Mark(char decimal, char grouping) {
      this.decimal = decimal;
      this.grouping = grouping;
      grouped =
          Pattern.compile(
              "[+-]?[1-9]\\d{0,2}([" + grouping + "' ]\\d{3})++([" + decimal + "]\\d*)?");
    }

    Mark other() {
      return this == POINT ? COMMA : POINT;
    }

    OptionalDouble parse(String cell) {
      if (cell.indexOf(grouping) >= 0 || cell.indexOf(' ') >= 0 || cell.indexOf('\'') >= 0) {
        if (!grouped.matcher(cell).matches()) {
          return Cells.isMissing(cell) ? Cells.parse(cell) : OptionalDouble.empty();
        }
        cell = cell.replace(String.valueOf(grouping), "").replace(" ", "").replace("'", "");
      }
      return cell.equals(",") ? OptionalDouble.empty() : Cells.parse(cell.replace(decimal, '.'));
    }
  }

  private static final Pattern ZERO_PADDED = Pattern.compile("0\\d");

  private final String name;
  private final StringBuilder text = new StringBuilder();
  private int[] ends = new int[16];
  private int rows;
  private final Map<Mark, double[]> readings = new EnumMap<>(Mark.class);

  Column(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  void add(String cell) {
    if (rows == ends.length) {
      ends = Arrays.copyOf(ends, 2 * rows);
    }
    ends[rows++] = text.append(cell).length();
  }

  String cell(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  /** Returns the values under a mark, down to the first cell that is then no number. */
  private double[] values(Mark mark) {
    return readings.computeIfAbsent(
        mark,
        _ ->
            IntStream.range(0, rows)
                .mapToObj(row -> mark.parse(cell(row)))
                .takeWhile(OptionalDouble::isPresent)
                .mapToDouble(OptionalDouble::getAsDouble)
                .toArray());
  }

  boolean reads(Mark mark) {
    return values(mark).length == rows;
  }

  /** Whether the column is numbers under this mark alone. A date such as 01.2020 shows nothing. */
  boolean shows(Mark mark) {
    return reads(mark)
        && !reads(mark.other())
        && IntStream.range(0, rows).noneMatch(row -> ZERO_PADDED.matcher(cell(row)).lookingAt());
  }

  /** Returns the first row whose value depends on the mark, if both marks read the column. */
  OptionalInt ambiguousRow() {
    int row =
        reads(Mark.POINT) && reads(Mark.COMMA)
            ? Arrays.mismatch(values(Mark.POINT), values(Mark.COMMA))
            : -1;
    return row < 0 ? OptionalInt.empty() : OptionalInt.of(row);
  }

  /** Returns the column under a mark, or under the other if that reads more of it. */
  DataEntry entry(Mark preferred, IntFunction<String> place) {
    Mark mark =
        values(preferred.other()).length > values(preferred).length ? preferred.other() : preferred;
    if (reads(mark)) {
      return DataEntry.of(name, values(mark), rows).withTexts(rows, this::cell).withPlaces(place);
    }
    int row = values(mark).length;
    String cause =
        mark.other().parse(cell(row)).isPresent()
            ? " has another decimal mark than the rows above it"
            : " is not a number. Write a plain number, or NA for a missing value";
    return refused(place.apply(row) + ": " + Cells.quote(cell(row)) + cause, place);
  }

  /** Returns the column as text alone. */
  DataEntry refused(String reason, IntFunction<String> place) {
    return DataEntry.unreadable(name, reason).withTexts(rows, this::cell).withPlaces(place);
  }
}
