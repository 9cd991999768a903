package dev.curvet.cli.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.curvet.cli.data.Layout.Row;
import dev.curvet.model.data.DataEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads CSV and its relatives: each named column becomes a vector. */
final class Table {
  static final int MAX_COLUMNS = 10_000;

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean):?");

  private final String file;
  private final Layout layout;
  private final boolean skipsEmptyRows;
  private final List<Column> columns;
  private final IntStream.Builder lines = IntStream.builder();
  private final BitSet emptyLines = new BitSet();

  /** Rows with no data, which are harmless at the end of the table but not inside it. */
  private final List<Row> held = new ArrayList<>();

  private @Nullable Row commentLikeData;
  private @Nullable Row last;
  private int linesRead;

  private Table(String file, Layout layout, boolean skipsEmptyRows) {
    this.file = file;
    this.layout = layout;
    this.skipsEmptyRows = skipsEmptyRows;
    List<String> names = layout.header().cells();
    if (names.size() > MAX_COLUMNS) {
      throw new IllegalArgumentException(
          "%s has %s columns, more than the limit of %s columns. Give a wide matrix as JSON."
              .formatted(file, names.size(), MAX_COLUMNS));
    }
    columns = names.stream().map(Column::new).toList();
  }

  /** Reads a table, in which a row of empty cells is missing values unless it is to be skipped. */
  static Contents read(String text, String file, boolean skipsEmptyRows) {
    var table = new Table(file, Layout.of(text, file), skipsEmptyRows);
    try (Stream<Row> rows = Layout.rows(text, table.layout.separator())) {
      rows.forEach(table::accept);
    } catch (CsvParseException e) {
      throw table.error(
          table.linesRead + 1, "a quote is not closed, or the row is too long to be a table's");
    }
    return table.finish();
  }

  private void accept(Row row) {
    linesRead = row.line();
    if (row.line() <= layout.header().line()) {
      return;
    }
    if (row.isComment()) {
      if (row.cells().size() == columns.size() && row.cells().stream().anyMatch(Cells::isNumeral)) {
        commentLikeData = row;
      }
    } else if (row.isBlank()) {
      if (columns.size() == 1 || (row.cells().size() >= columns.size() && !skipsEmptyRows)) {
        held.add(row);
      }
    } else if (isNote(row)) {
      held.add(row);
    } else {
      if (columns.size() == 1 && !held.isEmpty()) {
        // A spreadsheet writes an empty cell of a lone column as a blank line.
        throw error(
            held.getFirst().line(),
            "a blank line in a single column is ambiguous. Write NA if it is a missing"
                + " observation, or delete it");
      }
      held.forEach(this::add);
      held.clear();
      add(row);
    }
  }

  /** Whether a row is words in the first cell alone, like the source under a published table. */
  private boolean isNote(Row row) {
    return columns.size() > 1
        && Cells.isName(row.cell(0))
        && row.cells().stream().skip(1).allMatch(String::isEmpty)
        && (row.cells().size() == 1 || (last != null && !Cells.isName(last.cell(0))));
  }

  private void add(Row row) {
    int width = columns.size();
    int count = row.cells().size();
    boolean tooMany = row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty());
    boolean tooFew = layout.header().cells().stream().skip(count).anyMatch(name -> !name.isEmpty());
    if (tooMany || tooFew) {
      throw error(
          row.line(),
          "the row has %s, but the header on line %s has %s%s"
              .formatted(
                  count == 1 ? "1 cell" : count + " cells",
                  layout.header().line(),
                  width,
                  tooMany && layout.separator() == ','
                      ? ". Decimal commas need quotes, or semicolons between columns"
                      : ""));
    }
    for (int c = 0; c < width; c++) {
      columns.get(c).add(row.cell(c));
    }
    lines.add(row.line());
    emptyLines.set(row.line(), row.isBlank());
    last = row;
  }

  private Contents finish() {
    if (last == null) {
      throw error(layout.header().line(), "there are no rows under the header");
    }
    if (TOTAL.matcher(last.cell(0)).matches()) {
      throw error(
          last.line(), Cells.quote(last.cell(0)) + " marks a summary, not data. Delete the row");
    }
    if (commentLikeData != null && !Cells.isNumeral(last.cell(0))) {
      throw error(
          commentLikeData.line(),
          "the row may be data or a comment. Delete the row, or the # that it starts with");
    }
    int[] lineOfRow = lines.build().toArray();
    IntFunction<String> place =
        row -> place(lineOfRow[row]) + (emptyLines.get(lineOfRow[row]) ? ", an empty row" : "");
    var marks = new DecimalMarks(columns, layout.separator(), place);
    boolean spaced =
        !emptyLines.isEmpty() && columns.stream().anyMatch(c -> isLabels(c, lineOfRow));
    String spacer = spaced ? place(emptyLines.nextSetBit(0)) : null;
    var contents = new Contents(new LinkedHashMap<>(), new HashMap<>(), spacer);
    for (Column column : columns) {
      String name = column.name();
      if (contents.entries().containsKey(name)) {
        String reason = file + " has two columns named " + Cells.quote(name);
        contents.entries().put(name, DataEntry.unreadable(name, reason));
      } else if (!name.isEmpty()) {
        marks.read(column, contents);
      }
    }
    return contents;
  }

  /** Whether a column has a word or a date in every row that is not empty. */
  private boolean isLabels(Column column, int[] lineOfRow) {
    return !column.reads(Column.Mark.POINT)
        && !column.reads(Column.Mark.COMMA)
        && IntStream.range(0, lineOfRow.length)
            .allMatch(row -> emptyLines.get(lineOfRow[row]) || !column.cell(row).isEmpty());
  }

  private String place(int line) {
    return file + ", line " + line;
  }

  private IllegalArgumentException error(int line, String message) {
    return new IllegalArgumentException(place(line) + ": " + message + ".");
  }
}
