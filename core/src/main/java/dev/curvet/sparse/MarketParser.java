package dev.curvet.sparse;

import static dev.curvet.sparse.MarketLines.quoted;

import dev.curvet.sparse.kernels.Heap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Parses one Matrix Market file. Its arrays grow with what is read, not with what is promised. */
final class MarketParser {
  private static final String BANNER = "%%MatrixMarket matrix coordinate real symmetric";

  private final MarketLines lines;
  private final int limit;
  private boolean array;
  private boolean pattern;
  private boolean general;
  private int size;
  private long promised;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  MarketParser(MarketLines lines, int limit) {
    this.lines = lines;
    this.limit = limit;
  }

  SymmetricMatrix parse() throws IOException {
    banner();
    header();
    int row = 0;
    int column = 0;
    for (long k = 0; k < promised; k++) {
      if (!lines.next(true)) {
        throw lines.error("the file ends after " + k + " of its " + promised + " entries");
      }
      if (!array) {
        coordinateEntry();
        continue;
      }
      expectWords(1, "one value");
      double value = lines.number(0);
      if (value != 0 || row == column) {
        add(row, column, value);
      }
      if (++row == size) {
        column++;
        row = general ? 0 : column;
      }
    }
    if (lines.next(true)) {
      throw lines.error(
          "there are more entries than the " + promised + " that the header promises");
    }
    return assemble();
  }

  private void banner() throws IOException {
    if (!lines.next(false)) {
      throw new IllegalArgumentException("the file is empty");
    }
    if (lines.words.size() < 5 || !lines.words.getFirst().matches("(?i)%%?MatrixMarket")) {
      throw lines.error("a Matrix Market file starts with a line such as " + BANNER);
    }
    keyword(1, "matrix");
    array = keyword(2, "coordinate", "array").equals("array");
    pattern = keyword(3, "real", "double", "integer", "pattern").equals("pattern");
    general = keyword(4, "symmetric", "hermitian", "general").equals("general");
    if (array && pattern) {
      throw lines.error("an array cannot be a pattern");
    }
  }

  private String keyword(int index, String... allowed) {
    String word = lines.words.get(index).toLowerCase(Locale.ROOT);
    if (!List.of(allowed).contains(word)) {
      throw lines.error(
          quoted(word) + " is not supported; expected " + String.join(" or ", allowed));
    }
    return word;
  }

  private void header() throws IOException {
    if (!lines.next(true)) {
      throw lines.error("the file ends before the line that gives the size");
    }
    expectWords(array ? 2 : 3, array ? "rows and columns" : "rows, columns and entries");
    long rowCount = lines.count(0, "the number of rows");
    long columnCount = lines.count(1, "the number of columns");
    if (rowCount != columnCount) {
      throw lines.error(
          "the matrix is not square: it has " + rowCount + " rows and " + columnCount + " columns");
    }
    requireWithinLimit(rowCount, "rows");
    size = (int) rowCount;
    if (array) {
      promised = general ? rowCount * rowCount : rowCount * (rowCount + 1) / 2;
    } else {
      promised = lines.count(2, "the number of entries");
    }
    requireWithinLimit(promised, "entries");
    Heap.require("the matrix", size, 16L * size);
  }

  private void requireWithinLimit(long number, String what) {
    if (number > limit) {
      throw lines.error(
          "the header promises " + number + " " + what + ", and the limit is " + limit);
    }
  }

  private void coordinateEntry() {
    expectWords(pattern ? 2 : 3, pattern ? "a row and a column" : "a row, a column and a value");
    long row = lines.count(0, "the row");
    long column = lines.count(1, "the column");
    if (Math.min(row, column) < 1 || Math.max(row, column) > size) {
      throw lines.error(
          "entry (" + row + ", " + column + ") is out of range: indices run from 1 to " + size);
    }
    add((int) row - 1, (int) column - 1, pattern ? 1 : lines.number(2));
  }

  private void expectWords(int expected, String what) {
    if (lines.words.size() != expected) {
      throw lines.error(
          "expected " + what + ", and found " + quoted(String.join(" ", lines.words)));
    }
  }

  private void add(int row, int column, double value) {
    if (count == rows.length) {
      long capacity = Math.min(promised, 2L * count);
      Heap.require("the matrix", capacity, 32 * capacity);
      rows = Arrays.copyOf(rows, (int) capacity);
      columns = Arrays.copyOf(columns, (int) capacity);
      values = Arrays.copyOf(values, (int) capacity);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  private SymmetricMatrix assemble() {
    var positions =
        new Positions(Pattern.of(size, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count)));
    Pattern distinct = positions.distinct;
    if (general) {
      var triangles = new Triangles(distinct);
      for (int k = 0; k < count; k++) {
        triangles.add(positions.indexOf[k], rows[k], values[k]);
      }
      triangles.check(1, "a file that holds one triangle must say symmetric in its banner");
      return SymmetricMatrix.of(distinct, triangles.lower);
    }
    refuseMirrorImages(positions);
    double[] sums = positions.merge(values, true);
    for (int e = 0; e < sums.length; e++) {
      SymmetricMatrix.requireFinite(sums[e], distinct.row(e) + 1, distinct.column(e) + 1);
    }
    return SymmetricMatrix.of(distinct, sums);
  }

  /** A symmetric file that lists both images of an entry may mean their sum or either one. */
  private void refuseMirrorImages(Positions positions) {
    int[] rowSeen = new int[positions.distinct.entryCount()];
    for (int k = 0; k < count; k++) {
      int entry = positions.indexOf[k];
      if (rowSeen[entry] != 0 && rowSeen[entry] != rows[k] + 1) {
        throw new IllegalArgumentException(
            SymmetricMatrix.place(rows[k] + 1, columns[k] + 1)
                + " and its mirror image are both listed; a file that holds both triangles must"
                + " say general in its banner");
      }
      rowSeen[entry] = rows[k] + 1;
    }
  }
}
