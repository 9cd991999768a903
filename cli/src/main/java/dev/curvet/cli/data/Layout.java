package dev.curvet.cli.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's separator and header row, as found from the top of its text. */
record Layout(char separator, Row header) {
  /** Stands for the separator of a table with one column. No text holds it. */
  private static final char NO_SEPARATOR = 0;

  /** A comma and a space come last because they may also stand within a number. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  private static final Pattern PADDING =
      Pattern.compile("(?m)(\"[^\"]*+\")|^ *+(#) ++|^ ++|(?<! ) ++$|(?<= ) ++");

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
      List<Row> top = top(text, separator);
      List<Row> rows = withoutComments(top);
      if (hasRowNames(rows, separator)) {
        Row names = rows.getFirst();
        List<String> cells = Stream.concat(Stream.of(""), names.cells().stream()).toList();
        return new Layout(separator, new Row(names.line(), cells));
      }
      Row header = header(top);
      if (header != null
          && header.cells().size() > 1
          && splitsRowsBelow(header, rows)
          && (separator != ' ' || isEven(header, rows))) {
        return new Layout(separator, header);
      }
    }
    return require(NO_SEPARATOR, header(top(text, NO_SEPARATOR)), file);
  }

  /** Returns the rows of a text, the blank ones too. The stream throws on broken quotes. */
  static Stream<Row> rows(String text, char separator) {
    String plain =
        switch (separator) {
          case ' ' -> singleSpaced(text);
          // pandas writes a missing value in a lone column as two quotes.
          case NO_SEPARATOR -> text.replaceAll("(?m)^\"\"$", "NA");
          default -> text;
        };
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(separator != ' ')
        .allowUnclosedQuote(false)
        .build(CsvRecordHandler.of(handler -> handler.maxFields(Integer.MAX_VALUE)), plain)
        .stream()
        .map(Layout::row);
  }

  /** Drops the spaces that only align columns, and ties a comment's hash to its first word. */
  private static String singleSpaced(String text) {
    return PADDING
        .matcher(text)
        .replaceAll(
            found -> found.group(1) != null ? "$1" : found.group(2) != null ? "#\u00A0" : "");
  }

  /**
   * Whether each row starts with a name of its own that the header has no cell for, as R's
   * write.table leaves it. Between commas, numbers there more likely come from decimal commas.
   */
  private static boolean hasRowNames(List<Row> rows, char separator) {
    if (rows.size() < 2 || !rows.getFirst().cells().stream().allMatch(Cells::isName)) {
      return false;
    }
    int width = rows.getFirst().cells().size();
    List<Row> below = rows.subList(1, rows.size());
    List<String> names = below.stream().map(row -> row.cell(0)).toList();
    return below.stream().allMatch(row -> row.cells().size() == width + 1)
        && below.stream().anyMatch(row -> !row.cell(width).isEmpty())
        && below.getFirst().cells().stream().anyMatch(Layout::isValue)
        && Set.copyOf(names).size() == names.size()
        && (names.stream().allMatch(Cells::isName) || (separator != ',' && isRising(names)));
  }

  private static boolean isRising(List<String> names) {
    return names.stream().allMatch(name -> name.matches("[1-9]\\d{0,8}"))
        && IntStream.range(1, names.size())
            .allMatch(i -> Integer.parseInt(names.get(i - 1)) < Integer.parseInt(names.get(i)));
  }

  /** A space also stands within names and numbers, so it must split most rows alike. */
  private static boolean isEven(Row header, List<Row> rows) {
    List<Row> below = rows.stream().filter(row -> row.line() > header.line()).toList();
    return 2 * below.stream().filter(row -> row.cells().size() == header.cells().size()).count()
        > below.size();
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
    var examined = new AtomicInteger();
    try (Stream<Row> rows = rows(text, separator)) {
      rows.filter(row -> !row.isBlank())
          .takeWhile(row -> row.isComment() || examined.incrementAndGet() <= ROWS_EXAMINED)
          .forEach(top);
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

  private static List<Row> withoutComments(List<Row> rows) {
    return rows.stream().filter(row -> !row.isComment()).toList();
  }

  /** Returns the header. With no other, it is the comment above the data, as NumPy writes it. */
  private static @Nullable Row header(List<Row> top) {
    List<Row> rows = withoutComments(top);
    Row header = bestHeader(rows);
    int first = header != null || rows.isEmpty() ? 0 : top.indexOf(rows.getFirst());
    if (first == 0 || top.get(first - 1).cells().size() != rows.getFirst().cells().size()) {
      return header;
    }
    Row comment = top.get(first - 1);
    List<String> names = new ArrayList<>(comment.cells());
    names.set(0, names.getFirst().replaceFirst("^#+ *", ""));
    return new Row(comment.line(), names);
  }

  /**
   * Returns the row above the data that names the most columns of numbers. Titles and notes name
   * fewer, or as many but stand higher.
   */
  private static @Nullable Row bestHeader(List<Row> rows) {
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
