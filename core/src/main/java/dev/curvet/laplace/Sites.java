package dev.curvet.laplace;

import dev.curvet.problem.Snapshot;
import java.util.Arrays;

/**
 * What a {@link Layer} has learned: for each coordinate, the term b (c − m) − ½ Λ (c − m)² that
 * stands for the data.
 *
 * @param precisions each Λ, which is positive
 * @param centres each m
 * @param slopes each b
 * @param order the elimination order of the block; empty until it is first analysed
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Sites(double[] precisions, double[] centres, double[] slopes, int[] order) {
  /** Returns sites that leave each coordinate near 0, within about 1. */
  static Sites first(int size) {
    double[] precisions = new double[size];
    Arrays.fill(precisions, 1);
    return new Sites(precisions, new double[size], new double[size], new int[0]);
  }

  public void save(Snapshot saved) {
    saved.put("precisions", precisions);
    saved.put("centres", centres);
    saved.put("slopes", slopes);
    saved.putInts("order", order);
  }

  public static Sites restore(Snapshot saved) {
    return new Sites(
        saved.array("precisions"),
        saved.array("centres"),
        saved.array("slopes"),
        saved.ints("order"));
  }
}
