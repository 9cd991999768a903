package dev.curvet.cli.data;

import dev.curvet.model.Data;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * Reads CmdStan's JSON, and tables as spreadsheets save them. The content decides which a file is.
 * Bad input gives an {@link IllegalArgumentException} that names the file, the line and the cause.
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
    Map<String, Variable> variables = variables(file);
    var data = Data.builder();
    variables.forEach(
        (name, variable) -> {
          String joined = name.replaceAll("[\\s\\p{Cc}]+", "_");
          if (joined.equals(name) || !variables.containsKey(joined)) {
            put(data, joined, variable);
          }
        });
    columns.forEach((name, column) -> put(data, name, find(variables, column, file)));
    return data.build();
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
    var start = new LinkedHashMap<String, Double>();
    variables(file)
        .forEach(
            (name, variable) -> {
              switch (variable) {
                case Variable.Unreadable(String reason) ->
                    throw new IllegalArgumentException(name + " cannot be read: " + reason);
                case Variable.Numbers(int[] shape, double[] values, _) -> {
                  for (int k = 0; k < values.length; k++) {
                    String column = name + indices(shape, k);
                    if (values.length == 1) {
                      column = columns.contains(name + ".1") ? name + ".1" : name;
                    }
                    if (!Double.isNaN(values[k])) {
                      start.put(column, values[k]);
                    }
                  }
                }
              }
            });
    return start;
  }

  private static String indices(int[] shape, int position) {
    var text = new StringBuilder();
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      text.insert(0, "." + (position % shape[axis] + 1));
      position /= shape[axis];
    }
    return text.toString();
  }

  private static Map<String, Variable> variables(Path file) {
    String text = TextFile.read(file);
    String name = file.toString();
    if (text.isBlank()) {
      throw new IllegalArgumentException(name + " is empty.");
    }
    return JSON_START.matcher(text).lookingAt() || name.endsWith(".json")
        ? Json.read(text, name)
        : Table.read(text, name);
  }

  private static Variable find(Map<String, Variable> variables, String column, Path file) {
    Variable exact = variables.get(column);
    if (exact != null) {
      return exact;
    }
    var alike = new ArrayList<Variable>();
    variables.forEach(
        (name, variable) -> {
          if (withoutSpaces(name).equalsIgnoreCase(withoutSpaces(column))) {
            alike.add(variable);
          }
        });
    if (alike.size() == 1) {
      return alike.getFirst();
    }
    throw new IllegalArgumentException(
        "%s has %s column like %s. It has %s."
            .formatted(
                file,
                alike.isEmpty() ? "no" : "more than one",
                Cells.quote(column),
                String.join(
                    ", ", variables.keySet().stream().limit(30).map(Cells::quote).toList())));
  }

  private static String withoutSpaces(String name) {
    return name.replaceAll("[\\s_]", "");
  }

  private static void put(Data.Builder data, String name, Variable variable) {
    switch (variable) {
      case Variable.Unreadable(String reason) -> data.unreadable(name, reason);
      case Variable.Numbers(int[] shape, double[] values, var place) -> {
        switch (shape.length) {
          case 0 -> data.put(name, values[0]);
          case 1 -> data.put(name, values);
          case 2 -> {
            var rows = new double[shape[0]][];
            Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * shape[1], (i + 1) * shape[1]));
            data.put(name, rows);
          }
          default ->
              data.unreadable(name, "it has " + shape.length + " dimensions, and the limit is 2");
        }
        data.places(name, place);
      }
    }
  }
}
