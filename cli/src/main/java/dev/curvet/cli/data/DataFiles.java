package dev.curvet.cli.data;

import dev.curvet.model.Data;
import dev.curvet.model.data.DataEntry;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads CmdStan's JSON, R's dump format, and tables as spreadsheets save them. The content decides
 * which a file is. Bad input gives an {@link IllegalArgumentException} that names the file, the
 * line and the cause.
 */
public final class DataFiles {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(\\{|//|/\\*|\\[\\s*+[\\[{\\d\"-])");

  private DataFiles() {}

  /** Reads a file. */
  public static Data read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a file.
   *
   * @param columns from a name that the model uses to the name that the file uses
   */
  public static Data read(Path file, Map<String, String> columns) {
    return open(file, columns, false).certain();
  }

  /**
   * Reads a file for a model, whose use of it can settle a doubt.
   *
   * @param skipsEmptyRows whether to drop a table's rows of empty cells, as release 0.1.0 did
   */
  public static DataFile open(Path file, Map<String, String> columns, boolean skipsEmptyRows) {
    TextFile.Decoded decoded = TextFile.decode(file);
    String text = decoded.text();
    var whole =
        new DataFile(file, decoded.guessed(), contents(text, file, skipsEmptyRows), columns, null);
    return whole.hasSpacer()
        ? new DataFile(file, decoded.guessed(), contents(text, file, true), columns, whole)
        : whole;
  }

  /** Returns the data with one more entry, written as a number or as numbers between commas. */
  public static Data set(Data data, String name, String text) {
    String[] cells = text.replaceFirst("^\\[(.*)]$", "$1").split(",", -1);
    double[] values = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      OptionalDouble value = Cells.parse(Cells.clean(cells[i]));
      if (value.isEmpty() || cells[i].isBlank()) {
        throw new IllegalArgumentException(
            "--set " + name + ": " + Cells.quote(cells[i]) + " is not a number.");
      }
      values[i] = value.getAsDouble();
    }
    var builder = data.toBuilder();
    return (values.length == 1 ? builder.put(name, values[0]) : builder.put(name, values)).build();
  }

  /**
   * Reads start values, and returns them by column name, such as {@code x.2}. A missing value is
   * left out.
   *
   * @param columns the model's columns, which tell a number from a vector of length 1
   */
  public static Map<String, Double> readStart(Path file, List<String> columns) {
    // A file gives a tuple's slots before all indices, where a column has each in its place.
    Map<String, String> bySlotsFirst = new HashMap<>();
    for (String column : columns) {
      bySlotsFirst.put(
          column.replaceAll("\\.\\d+", "") + column.replaceAll("^[^.:]*|:\\d+", ""), column);
    }
    var start = new LinkedHashMap<String, Double>();
    for (DataEntry entry : contents(TextFile.read(file), file, false).entries().values()) {
      String name = entry.name();
      double[] values = entry.readable().values();
      for (int k = 0; k < values.length; k++) {
        String key = name + indices(entry.shape(), k);
        if (values.length == 1 && !bySlotsFirst.containsKey(key)) {
          key = bySlotsFirst.containsKey(name + ".1") ? name + ".1" : name;
        }
        if (!Double.isNaN(values[k])) {
          start.put(bySlotsFirst.getOrDefault(key, key), values[k]);
        }
      }
    }
    return start;
  }

  /** Returns the end of a column's name, such as {@code .2.1}, for a place in an entry. */
  public static String indices(int[] shape, int position) {
    var text = new StringBuilder();
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      text.insert(0, "." + (position % shape[axis] + 1));
      position /= shape[axis];
    }
    return text.toString();
  }

  private static Contents contents(String text, Path file, boolean skipsEmptyRows) {
    String name = file.toString();
    if (text.isBlank()) {
      throw new IllegalArgumentException(name + " is empty.");
    }
    if (JSON_START.matcher(text).lookingAt() || name.endsWith(".json")) {
      return new Contents(Json.read(text, name));
    }
    Matcher assignment = RDump.START.matcher(text);
    // A table's title may be "n = 8", so an equals sign counts only in a file named for R.
    if (assignment.lookingAt()
        && (assignment.group(1).equals("<-") || name.matches("(?i).*\\.r(dump)?"))) {
      return new Contents(RDump.read(text, name));
    }
    return Table.read(text, name, skipsEmptyRows);
  }
}
