package dev.curvet.draws;

import java.util.Map;

/** A chain on the heap. */
final class MemoryChain implements StoredChain {
  private final double[][] rows;
  private final Map<String, String> settings;

  MemoryChain(double[][] rows, Map<String, String> settings) {
    this.rows = rows;
    this.settings = settings;
  }

  @Override
  public int length() {
    return rows.length;
  }

  @Override
  public Map<String, String> settings() {
    return settings;
  }

  @Override
  public void scan(int[] columns, Sink sink) {
    sweep(1).scan(columns, sink);
  }

  @Override
  public Sweep sweep(int stride) {
    return (columns, sink) -> {
      double[] values = new double[columns.length];
      for (int draw = 0; draw < rows.length; draw += stride) {
        double[] row = rows[draw];
        for (int k = 0; k < columns.length; k++) {
          values[k] = row[columns[k]];
        }
        sink.accept(draw, values);
      }
    };
  }
}
