package dev.curvet.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Keeps a chain's rows on the heap, unrounded. */
public final class MemoryOutput implements Output {
  private final List<double[]> rows = new ArrayList<>();

  @Override
  public void add(double[] row, Supplier<String> header) {
    rows.add(row.clone());
  }

  public double[][] rows() {
    return rows.toArray(double[][]::new);
  }
}
