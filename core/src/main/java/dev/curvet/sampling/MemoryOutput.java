package dev.curvet.sampling;

import java.util.ArrayList;
import java.util.List;

/** Keeps a chain's rows on the heap, unrounded. */
final class MemoryOutput implements Output {
  private final List<double[]> rows = new ArrayList<>();

  @Override
  public void add(double[] row, Tally tally) {
    rows.add(row.clone());
  }

  @Override
  public void withdraw() {
    rows.clear();
  }

  double[][] rows() {
    return rows.toArray(double[][]::new);
  }
}
