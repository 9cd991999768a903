package dev.curvet.draws;

import dev.curvet.draws.internal.Lines;
import dev.curvet.draws.internal.StanCsv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/** What one quick pass over a Stan CSV file finds: its settings, its columns and its shape. */
final class CsvIndex {
  final Path path;
  final Map<String, String> settings = new LinkedHashMap<>();
  List<String> columns = List.of();
  int length;

  /** The line of the first draw after warm-up. */
  long firstLine;

  /** Tells this chain from others, and from a file that has since replaced it. */
  long firstRowHash;

  CsvIndex(Path path) throws IOException {
    this.path = path;
    try (var lines = new Lines(path, 0)) {
      readHeader(lines);
      readRows(lines);
    }
    if (length < planned()) {
      keep(
          "unfinished",
          Finding.of(Finding.Kind.UNFINISHED).withNumbers(length, (double) planned()));
    }
  }

  static long hash(Lines line) {
    var crc = new CRC32C();
    crc.update(line.bytes(), line.start(), line.end() - line.start());
    return crc.getValue();
  }

  /** Returns a setting that is a count, or {@code otherwise}. */
  static long count(Map<String, String> settings, String key, long otherwise) {
    String value = settings.getOrDefault(key, "");
    return value.matches("\\d{1,18}") ? Long.parseLong(value) : otherwise;
  }

  IllegalArgumentException error(long line, String problem) {
    return new IllegalArgumentException(path + ", line " + line + ": " + problem);
  }

  private void readHeader(Lines lines) throws IOException {
    while (lines.next()) {
      String text = lines.text();
      if (text.indexOf(0) >= 0) {
        throw error(lines.number(), "this is UTF-16 or not text; Stan CSV is UTF-8");
      }
      if (text.indexOf('\r') >= 0) {
        throw error(lines.number(), "lines end in a bare carriage return; save with LF or CRLF");
      }
      if (lines.isComment()) {
        readComment(text);
      } else if (lines.isContent()) {
        columns = StanCsv.names(text);
        checkHeader(lines.number(), text);
        return;
      }
    }
    throw new IllegalArgumentException(path + " has no header row, so it holds no draws");
  }

  private void checkHeader(long line, String text) {
    String method = settings.getOrDefault("method", "sample");
    if (!method.startsWith("sampl")) {
      throw new IllegalArgumentException(
          path + " was written by the method '" + method + "', and only 'sample' gives chains");
    }
    if (!columns.contains("lp__")) {
      throw error(
          line,
          text.contains("lp__")
              ? "the header is not separated by commas, as Stan CSV must be"
              : "this is not the header of a Stan CSV file, which has a column lp__");
    }
    if (text.indexOf(0xfffd) >= 0) {
      throw error(line, "a name is not in UTF-8; save the file in that encoding");
    }
    if (columns.contains("")) {
      throw error(line, "column " + (columns.indexOf("") + 1) + " has no name");
    }
    try {
      Draws.indexByName(columns);
    } catch (IllegalArgumentException e) {
      throw error(line, String.valueOf(e.getMessage()));
    }
  }

  private void readRows(Lines lines) throws IOException {
    long warmupRows = savedWarmupRows();
    while (lines.next()) {
      if (lines.isComment()) {
        checkNotSpreadsheetError(lines);
        readComment(lines.text());
      } else if (lines.isContent() && isWholeRow(lines) && --warmupRows < 0) {
        if (length++ == 0) {
          firstLine = lines.number();
          firstRowHash = hash(lines);
        }
      }
    }
  }

  private boolean isWholeRow(Lines line) {
    if (!line.isTerminated() && !settings.isEmpty()) {
      // A sampler wrote this file, and may have died within the last number.
      keep("torn", Finding.of(Finding.Kind.TORN_ROW).withNumbers((double) line.number()));
      return false;
    }
    if (line.cellCount() != columns.size()) {
      throw error(line.number(), line.cellCount() + " cells, but the header has " + columns.size());
    }
    return true;
  }

  /** A row that starts with a cell such as {@code #N/A} must not pass for a comment. */
  private void checkNotSpreadsheetError(Lines line) {
    String first = StanCsv.names(line.text()).getFirst();
    if (line.cellCount() == columns.size() && first.matches("#[A-Z#][^ =]*")) {
      throw error(line.number(), columns.getFirst() + " is '" + first + "', not a number");
    }
  }

  private long savedWarmupRows() {
    String saved = settings.getOrDefault("save_warmup", "0");
    return (saved.equals("1") || saved.equalsIgnoreCase("true")) && !hasFixedParameters()
        ? thinned(count(settings, "num_warmup", count(settings, "warmup", 0)))
        : 0;
  }

  /** Stan then makes no warm-up. It does so unasked, and unsaid, for a model with no parameter. */
  private boolean hasFixedParameters() {
    return "fixed_param"
            .equalsIgnoreCase(settings.getOrDefault("algorithm", settings.get("sampler_t")))
        || (columns.contains("accept_stat__")
            && !columns.contains("stepsize__")
            && "hmc".equals(settings.get("algorithm")));
  }

  private long planned() {
    return thinned(count(settings, "num_samples", 0));
  }

  private long thinned(long iterations) {
    return Math.ceilDiv(iterations, Math.max(1, count(settings, "thin", 1)));
  }

  private void readComment(String line) {
    int equals = line.indexOf('=');
    if (equals < 0) {
      return;
    }
    // A spreadsheet pads comments with empty cells.
    int end = line.length();
    while (", \t\"".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    String key = line.substring(line.indexOf('#') + 1, equals).strip();
    String value = line.substring(equals + 1, end).replace("(Default)", "").strip();
    if (key.startsWith(StanCsv.TRUE_VALUE)) {
      settings.put(key.substring(StanCsv.TRUE_VALUE.length()), StanCsv.oneLine(value));
    } else {
      settings.putIfAbsent(key, StanCsv.oneLine(value));
    }
  }

  private void keep(String key, Finding finding) {
    settings.put(StanCsv.FINDING + key, finding.toString());
  }
}
