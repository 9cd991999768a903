package dev.curvet.cli.report;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The observation that each column of replicates stands for. A run's folder keeps them, so that a
 * report needs no model.
 */
public record Observed(Map<String, Double> byColumn) {
  public static final Observed NONE = new Observed(Map.of());

  private static final String FILE = "report-observations.txt";
  private static final String FIRST_LINE = "curvet observed 1";

  /**
   * Pairs the columns of {@code y_rep} or {@code yrep} with the model's observations {@code y}, or
   * else with the data of that name and shape.
   */
  public static Observed of(Target model, Data data, List<String> columns) {
    Map<String, List<String>> arrays = new LinkedHashMap<>();
    for (String column : columns) {
      if (StanCsv.baseName(column).endsWith("rep")) {
        arrays.computeIfAbsent(StanCsv.baseName(column), _ -> new ArrayList<>()).add(column);
      }
    }
    Map<String, Double> observed = arrays.isEmpty() ? Map.of() : Annex.of(model).observed();
    Map<String, Double> byColumn = new LinkedHashMap<>();
    arrays.forEach(
        (array, elements) -> {
          String name = array.replaceFirst("_?rep$", "");
          Map<String, Double> values = observed.isEmpty() ? elements(data, name) : observed;
          List<String> names =
              elements.stream().map(c -> name + c.substring(array.length())).toList();
          // An array of another length is a forecast or a subset, and not these data again.
          boolean fits = !observed.isEmpty() || values.keySet().equals(Set.copyOf(names));
          for (int k = 0; k < names.size() && fits; k++) {
            double value = values.getOrDefault(names.get(k), Double.NaN);
            if (Double.isFinite(value)) {
              byColumn.put(elements.get(k), value);
            }
          }
        });
    return new Observed(byColumn);
  }

  /** Returns the numbers of an entry by column name, or none if it holds no numbers. */
  private static Map<String, Double> elements(Data data, String name) {
    try {
      int[] shape = data.shape(name);
      double[] values = data.array(name, shape);
      Map<String, Double> byName = new HashMap<>();
      for (int k = 0; k < values.length; k++) {
        byName.put(name + DataFiles.indices(shape, k), values[k]);
      }
      return byName;
    } catch (IllegalArgumentException _) {
      return Map.of();
    }
  }

  /** Writes the file, or removes that of an earlier run if there is nothing to write. */
  public void save(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!byColumn.isEmpty()) {
      var text = new StringBuilder(FIRST_LINE).append('\n');
      byColumn.forEach((column, value) -> text.append(column + " " + value + "\n"));
      Report.replace(file, text.toString());
    } else if (!load(folder).byColumn.isEmpty()) {
      Files.delete(file);
    }
  }

  /** Returns what a folder keeps. Without a sound file, the report only lacks one part. */
  public static Observed load(Path folder) {
    try {
      List<String> lines = Files.readAllLines(folder.resolve(FILE));
      if (lines.isEmpty() || !lines.getFirst().equals(FIRST_LINE)) {
        return NONE;
      }
      Map<String, Double> byColumn = new LinkedHashMap<>();
      for (String line : lines.subList(1, lines.size())) {
        int space = Math.max(0, line.lastIndexOf(' '));
        byColumn.put(line.substring(0, space), Double.parseDouble(line.substring(space)));
      }
      return new Observed(byColumn);
    } catch (IOException | NumberFormatException _) {
      return NONE;
    }
  }
}
