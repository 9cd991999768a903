package dev.curvet.cli.report;

import java.util.Arrays;

/**
 * As much of one variable's draws as a page can show.
 *
 * @param chains for each chain, every {@code stride}-th draw
 * @param unbroken for each chain, its first draws with none left out
 * @param divergent the values at divergent draws
 * @param divergentAt the number of each of those draws in its chain
 */
@SuppressWarnings("ArrayRecordComponent")
record Series(
    String name,
    int stride,
    double[][] chains,
    double[][] unbroken,
    double[] divergent,
    double[] divergentAt) {

  double[] pooled() {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  Range range() {
    return Range.of(pooled(), divergent);
  }
}
