package dev.curvet.cli.report;

import dev.curvet.draws.internal.StanCsv;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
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

  /** Pairs the observations {@code y} with the columns {@code y_rep} or {@code yrep}. */
  public static Observed of(Target model, List<String> columns) {
    if (columns.stream().map(StanCsv::baseName).noneMatch(name -> name.endsWith("rep"))) {
      return NONE;
    }
    Set<String> drawn = new HashSet<>(columns);
    Map<String, Double> byColumn = new LinkedHashMap<>();
    Annex.of(model)
        .observed()
        .forEach(
            (name, value) -> {
              String base = StanCsv.baseName(name);
              for (String suffix : List.of("_rep", "rep")) {
                String column = base + suffix + name.substring(base.length());
                if (drawn.contains(column) && Double.isFinite(value)) {
                  byColumn.put(column, value);
                }
              }
            });
    return new Observed(byColumn);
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
