package dev.curvet.draws;

import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds Stan CSV files, and checks that they are distinct chains of one model. */
final class CsvFiles {
  private CsvFiles() {}

  static List<CsvIndex> open(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(filesAt(path));
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException("no folder or file of draws was given");
    }
    CsvIndex[] indices = new CsvIndex[files.size()];
    Parallel.forEach(
        indices.length,
        Runtime.getRuntime().availableProcessors(),
        (_, i) -> indices[i] = index(files.get(i)));
    checkTogether(indices);
    return List.of(indices);
  }

  private static CsvIndex index(Path file) {
    try {
      return new CsvIndex(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static List<Path> filesAt(Path path) {
    if (Files.isRegularFile(path)) {
      return List.of(path);
    }
    if (!Files.isDirectory(path)) {
      throw new IllegalArgumentException("there is no file or folder " + path);
    }
    try (Stream<Path> all = Files.list(path)) {
      List<Path> files = StanCsv.chainFiles(path);
      if (files.isEmpty()) {
        files =
            all.filter(file -> file.toString().endsWith(".csv") && !file.endsWith("summary.csv"))
                .sorted()
                .toList();
      }
      if (files.isEmpty()) {
        throw new IllegalArgumentException(path + " holds no CSV file of draws");
      }
      return files;
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static IllegalArgumentException unreadable(Path path, IOException e) {
    return new IllegalArgumentException("could not read " + path + ": " + e.getMessage(), e);
  }

  private static void checkTogether(CsvIndex[] indices) {
    Map<String, Path> seen = new HashMap<>();
    for (CsvIndex index : indices) {
      if (!index.columns.equals(indices[0].columns)) {
        throw new IllegalArgumentException(
            index.path + " and " + indices[0].path + " have " + difference(index, indices[0]));
      }
      String identity =
          index.settings.get("seed") + " " + index.settings.get("id") + " " + index.firstRowHash;
      Path twin = index.length == 0 ? null : seen.put(identity, index.path);
      if (twin != null) {
        throw new IllegalArgumentException(
            index.path
                + " and "
                + twin
                + " hold the same chain, which would be counted twice;"
                + " give each chain its own id or seed");
      }
    }
  }

  private static String difference(CsvIndex a, CsvIndex b) {
    for (int i = 0; i < Math.min(a.columns.size(), b.columns.size()); i++) {
      if (!a.columns.get(i).equals(b.columns.get(i))) {
        return "different columns: " + a.columns.get(i) + " against " + b.columns.get(i);
      }
    }
    return "different columns: " + a.columns.size() + " against " + b.columns.size();
  }
}
