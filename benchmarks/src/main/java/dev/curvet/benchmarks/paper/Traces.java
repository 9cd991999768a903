package dev.curvet.benchmarks.paper;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.curvet.benchmarks.paper.Paper.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The draws behind the figures: one CSV file a row, from its first replica. */
record Traces(Path folder) {
  void write(Row row, Map<String, double[]> columns) throws IOException {
    Path partial = Files.createDirectories(folder).resolve(row.name() + ".partial");
    try (CsvWriter out = CsvWriter.builder().build(partial)) {
      out.writeRecord(columns.keySet());
      IntStream.range(0, columns.values().iterator().next().length)
          .mapToObj(i -> columns.values().stream().map(c -> Double.toString(c[i])).toList())
          .forEach(out::writeRecord);
    }
    Files.move(partial, file(row), ATOMIC_MOVE);
  }

  boolean has(Row row) {
    return Files.exists(file(row));
  }

  Map<String, double[]> read(Row row) throws IOException {
    try (var in = CsvReader.builder().ofNamedCsvRecord(file(row))) {
      List<NamedCsvRecord> lines = in.stream().toList();
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (String name : lines.getFirst().getHeader()) {
        columns.put(
            name, lines.stream().mapToDouble(l -> Double.parseDouble(l.getField(name))).toArray());
      }
      return columns;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(file(row) + " is not a table of draws: " + e, e);
    }
  }

  private Path file(Row row) {
    return folder.resolve(row.name() + ".csv");
  }
}
