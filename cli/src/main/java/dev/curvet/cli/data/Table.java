package dev.curvet.cli.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.curvet.cli.data.Layout.Row;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final List<Column> columns;
  private final IntStream.Builder lines = IntStream.builder();

  /** Rows with no data, which are harmless at the end of the table but not inside it. */
  private final List<Row> held = new ArrayList<>();

  private @Nullable Row last;
  private int linesRead;

  private Table(String file, Layout layout) {
    this.file = file;
    this.layout = layout;
    int width = layout.header().cells().size();
    if (width > MAX_COLUMNS) {
      throw new IllegalArgumentException(
          file + " has more than the limit of " + MAX_COLUMNS + " columns.");
    }
    columns = Stream.generate(Column::new).limit(width).toList();
  }

  static Map<String, Variable> read(String text, String file) {
    var table = new Table(file, Layout.of(text, file));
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
    if (row.line() <= layout.header().line() || row.isComment()) {
      return;
    }
    if (row.isBlank()) {
      if (columns.size() == 1 && held.isEmpty()) {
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
    last = row;
  }

  private Map<String, Variable> finish() {
    if (last == null) {
      throw error(layout.header().line(), "there are no rows under the header");
    }
    if (TOTAL.matcher(last.cell(0)).matches()) {
      throw error(
          last.line(), Cells.quote(last.cell(0)) + " marks a summary, not data. Delete the row");
    }
    var proven = EnumSet.noneOf(Column.Mark.class);
    columns.forEach(column -> proven.addAll(column.evidence()));
    Column.Mark customary = layout.separator() == ';' ? Column.Mark.COMMA : Column.Mark.POINT;
    int[] lineOfRow = lines.build().toArray();
    var variables = new LinkedHashMap<String, Variable>();
    for (int c = 0; c < columns.size(); c++) {
      String name = layout.header().cell(c);
      if (!name.isEmpty()) {
        variables.merge(
            name,
            columns.get(c).finish(proven, customary, row -> place(lineOfRow[row])),
            (_, _) ->
                new Variable.Unreadable(file + " has two columns named " + Cells.quote(name)));
      }
    }
    return variables;
  }

  private String place(int line) {
    return file + ", line " + line;
  }

  private IllegalArgumentException error(int line, String message) {
    return new IllegalArgumentException(place(line) + ": " + message + ".");
  }
}
