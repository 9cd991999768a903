package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One chain that a child process drew, from either sampler, with what it measured. */
public record Sample(Map<String, double[]> columns, Result measures) {
  /** Returns the draws of one column. */
  public double[] column(String name) {
    double[] column = columns.get(name);
    if (column == null) {
      throw new IllegalStateException("the draws have no column " + name);
    }
    return column;
  }

  /** Reads rows of doubles in this machine's byte order, named by the measure {@code columns}. */
  static Sample read(Path file, Result measures) throws IOException {
    List<String> names = List.of(measures.remove("columns").split(" "));
    DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      double[] column = new double[values.limit() / names.size()];
      for (int i = 0; i < column.length; i++) {
        column[i] = values.get(i * names.size() + j);
      }
      columns.put(names.get(j), column);
    }
    return new Sample(columns, measures);
  }
}
