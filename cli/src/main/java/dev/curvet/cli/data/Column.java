package dev.curvet.cli.data;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  /** The column under one decimal mark, as far as that mark could read it. */
  private static final class Reading {
    double[] values = new double[16];
    int count;
    @Nullable String stoppedAt;

    void add(String cell, OptionalDouble value) {
      if (value.isEmpty()) {
        stoppedAt = cell;
        return;
      }
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count);
      }
      values[count++] = value.getAsDouble();
    }
  }

  private final Reading point = new Reading();
  private final Reading comma = new Reading();
  private @Nullable String twoMeanings;
  private int twoMeaningsRow;

  void add(String cell) {
    if (point.stoppedAt == null) {
      point.add(cell, Mark.POINT.parse(cell));
    }
    if (comma.stoppedAt == null) {
      comma.add(cell, Mark.COMMA.parse(cell));
    }
    int row = point.count - 1;
    if (twoMeanings == null
        && point.stoppedAt == null
        && comma.stoppedAt == null
        && Double.compare(point.values[row], comma.values[row]) != 0) {
      twoMeanings = cell;
      twoMeaningsRow = row;
    }
  }

  /** Returns the decimal mark that this column proves, if it proves one. */
  Set<Mark> evidence() {
    if ((point.stoppedAt == null) == (comma.stoppedAt == null)) {
      return EnumSet.noneOf(Mark.class);
    }
    return EnumSet.of(point.stoppedAt == null ? Mark.POINT : Mark.COMMA);
  }

  /**
   * Returns the column's values.
   *
   * @param proven the marks that the file's columns prove
   * @param customary the mark that goes with the file's separator
   */
  Variable finish(Set<Mark> proven, Mark customary, IntFunction<String> place) {
    if (point.stoppedAt != null && comma.stoppedAt != null) {
      Reading furthest = point.count >= comma.count ? point : comma;
      String cell = furthest == point ? point.stoppedAt : comma.stoppedAt;
      boolean mixed = Mark.POINT.parse(cell).isPresent() || Mark.COMMA.parse(cell).isPresent();
      return new Variable.Unreadable(
          place.apply(furthest.count)
              + ": "
              + Cells.quote(cell)
              + (mixed
                  ? " has another decimal mark than the rows above it"
                  : " is not a number. Write a plain number, or NA for a missing value"));
    }
    Reading reading = point.stoppedAt == null ? point : comma;
    if (twoMeanings != null && evidence().isEmpty()) {
      Mark written = twoMeanings.contains(",") ? Mark.COMMA : Mark.POINT;
      if (proven.size() == 1) {
        reading = proven.contains(Mark.POINT) ? point : comma;
      } else if (proven.isEmpty() && written == customary) {
        reading = written == Mark.POINT ? point : comma;
      } else {
        return new Variable.Unreadable(
            place.apply(twoMeaningsRow)
                + ": "
                + Cells.quote(twoMeanings)
                + " is ambiguous, as its mark may be a decimal mark or group thousands. Save the"
                + " file with commas between columns, decimal points and no thousands marks");
      }
    }
    return new Variable.Numbers(
        new int[] {reading.count}, Arrays.copyOf(reading.values, reading.count), place);
  }
}
