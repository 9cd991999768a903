package dev.curvet.benchmarks.stan;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One variable's summary in a reference posterior of posteriordb. */
record Reference(String name, double mean, double sd, double mcse, double q5, double q95) {
  /** Reads a reference.csv, and writes its names with dots: {@code theta.1}. */
  static List<Reference> read(Path file) throws IOException {
    List<Reference> all;
    try (var in = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      all = in.stream().map(Reference::of).toList();
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          file + " is not a reference posterior: " + e.getMessage(), e);
    }
    if (all.isEmpty()) {
      throw new IllegalArgumentException(file + " lists no variable");
    }
    return all;
  }

  private static Reference of(NamedCsvRecord line) {
    return new Reference(
        line.getField("parameter").strip().replaceAll("[\\[,]", ".").replace("]", ""),
        number(line, "mean"),
        number(line, "sd"),
        number(line, "mcse_mean"),
        number(line, "q5"),
        number(line, "q95"));
  }

  private static double number(NamedCsvRecord line, String name) {
    try {
      return Double.parseDouble(line.getField(name));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "on line " + line.getStartingLineNumber() + ", " + name + " is not a number", e);
    }
  }
}
