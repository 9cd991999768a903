package dev.curvet.cli.data;

import dev.curvet.cli.data.Column.Mark;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * Chooses each column's decimal mark. A column's own cells decide where they can. Where all are
 * like 1,234 the separator's custom decides, if no other column speaks against it.
 */
final class DecimalMarks {
  private final List<Column> points;
  private final List<Column> commas;
  private final Mark customary;
  private final IntFunction<String> place;

  DecimalMarks(List<Column> columns, char separator, IntFunction<String> place) {
    points = columns.stream().filter(column -> column.shows(Mark.POINT)).toList();
    commas = columns.stream().filter(column -> column.shows(Mark.COMMA)).toList();
    customary = separator == ';' ? Mark.COMMA : Mark.POINT;
    this.place = place;
  }

  void read(Column column, Contents into) {
    String name = column.name();
    OptionalInt row = column.ambiguousRow();
    String cell = row.isPresent() ? column.cell(row.getAsInt()) : "";
    Mark written = cell.contains(",") ? Mark.COMMA : Mark.POINT;
    if (row.isEmpty() || (written == customary && showing(written.other()).isEmpty())) {
      into.entries().put(name, column.entry(written, place));
      return;
    }
    String reason =
        "%s: %s is ambiguous, as its mark may be a decimal mark or group thousands%s. Write it as %s0 if it has decimals, or else save the column without thousands marks"
            .formatted(
                place.apply(row.getAsInt()),
                Cells.quote(cell),
                showing(written.other()).isEmpty()
                    ? ""
                    : ", and the column "
                        + Cells.quote(showing(written.other()).getFirst().name())
                        + " seems to have the other decimal mark",
                cell);
    if (points.isEmpty() == commas.isEmpty()) {
      into.entries().put(name, column.refused(reason, place));
    } else {
      Mark shown = points.isEmpty() ? Mark.COMMA : Mark.POINT;
      List<String> witnesses = showing(shown).stream().map(Column::name).toList();
      into.entries().put(name, column.entry(shown, place));
      into.doubts().put(name, new Contents.Doubt(reason, witnesses));
    }
  }

  private List<Column> showing(Mark mark) {
    return mark == Mark.POINT ? points : commas;
  }
}
