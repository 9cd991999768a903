package dev.curvet.cli.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's separator and header row, as found from the top of its text. */
record Layout(char separator, Row header) {
  /** Stands for the separator of a table with one column. No text holds it. */
  private static final char NO_SEPARATOR = 0;

  /** A comma comes last because it may also be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int ROWS_EXAMINED = 200;

  /** The cleaned cells of one row, and the line on which it starts. */
  record Row(int line, List<String> cells) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }

    boolean isBlank() {
      return cells.stream().allMatch(String::isEmpty);
    }

    /** A spreadsheet's errors, such as #N/A, also start with a hash, but have no space after it. */
    boolean isComment() {
      return cell(0).startsWith("# ") || (cell(0).startsWith("##") && Cells.isName(cell(0)));
    }
  }

  static Layout of(String text, String file) {
    // Excel's hint: a first line such as "sep=;".
    if (text.startsWith("sep=") && text.indexOf('\n') == 5 && text.charAt(4) != '"') {
      char separator = text.charAt(4);
      List<Row> rows = top(text, separator);
      return require(separator, header(rows.subList(Math.min(1, rows.size()), rows.size())), file);
    }
    for (char separator : SEPARATORS) {
      List<Row> rows = top(text, separator);
      Row header = header(rows);
      if (header != null && header.cells().size() > 1 && splitsRowsBelow(header, rows)) {
        return new Layout(separator, header);
      }
    }
    return require(NO_SEPARATOR, header(top(text, NO_SEPARATOR)), file);
  }

  /** Returns the rows of a text, the blank ones too. The stream throws on broken quotes. */
  static Stream<Row> rows(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .allowUnclosedQuote(false)
        .ofCsvRecord(text)
        .stream()
        .map(Layout::row);
  }

  private static Row row(CsvRecord record) {
    return new Row(
        (int) record.getStartingLineNumber(),
        record.getFields().stream().map(Cells::clean).toList());
  }

  private static Layout require(char separator, @Nullable Row header, String file) {
    if (header == null) {
      throw new IllegalArgumentException(
          file + " has no header. Put a row that names each column, such as y, above the numbers.");
    }
    return new Layout(separator, header);
  }

  /** Returns the first rows that hold anything, as far as this separator can read them. */
  private static List<Row> top(String text, char separator) {
    var top = Stream.<Row>builder();
    try (Stream<Row> rows = rows(text, separator)) {
      rows.filter(row -> !row.isBlank() && !row.isComment()).limit(ROWS_EXAMINED).forEach(top);
    } catch (CsvParseException e) {
      // Either this is the wrong separator, or reading the table will report the line.
    }
    return top.build().toList();
  }

  private static boolean splitsRowsBelow(Row header, List<Row> rows) {
    List<Row> below = rows.stream().filter(row -> row.line() > header.line()).toList();
    return 2 * below.stream().filter(row -> row.cells().size() > 1).count() >= below.size()
        && header.cells().stream().filter(Cells::isName).count() + blanks(header) > 1;
  }

  private static long blanks(Row row) {
    return row.cells().stream().filter(String::isEmpty).count();
  }

  /**
   * Returns the row above the data that names the most columns of numbers. Titles and notes name
   * fewer, or as many but stand higher.
   */
  private static @Nullable Row header(List<Row> rows) {
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    int[] numeric = IntStream.range(0, width).filter(c -> holdsNumbers(rows, c)).toArray();
    if (numeric.length == 0) {
      return rows.stream().filter(row -> row.cells().size() == width).findFirst().orElse(null);
    }
    Row best = null;
    long bestNames = 1;
    for (Row row : rows) {
      long names = IntStream.of(numeric).filter(c -> Cells.isName(row.cell(c))).count();
      if (names > bestNames || (names == bestNames && (best == null || !looksLikeData(row)))) {
        best = row;
        bestNames = names;
      } else if (best != null && IntStream.of(numeric).allMatch(c -> isValue(row.cell(c)))) {
        break;
      }
    }
    return best;
  }

  /** Whether a row of words is more likely a spoilt first row, such as #DIV/0!, than a header. */
  private static boolean looksLikeData(Row row) {
    return row.cells().stream().anyMatch(cell -> cell.matches("#[A-Z].*[!?]|.*\\d[.,]\\d.*"));
  }

  private static boolean holdsNumbers(List<Row> rows, int column) {
    long numbers = rows.stream().filter(row -> isValue(row.cell(column))).count();
    long names = rows.stream().filter(row -> Cells.isName(row.cell(column))).count();
    return numbers > 0 && 3 * numbers >= names;
  }

  private static boolean isValue(String cell) {
    return !cell.isEmpty() && (Cells.isNumeral(cell) || Cells.parse(cell).isPresent());
  }
}
