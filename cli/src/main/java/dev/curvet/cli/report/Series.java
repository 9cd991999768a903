package dev.curvet.cli.report;

import java.nio.DoubleBuffer;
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

  private static final double SKEWED = 25;

  double[] pooled() {
    var all = DoubleBuffer.allocate(Arrays.stream(chains).mapToInt(chain -> chain.length).sum());
    for (double[] chain : chains) {
      all.put(chain);
    }
    return all.array();
  }

  /** Takes the logarithm of what looks like a scale, since a funnel shows only on that axis. */
  Series loggedIfSkewed() {
    Range range = range();
    if (!(range.low() > 0 && range.high() > SKEWED * range.low())) {
      return this;
    }
    return new Series(
        "log " + name, stride, log(chains), log(unbroken), log(divergent), divergentAt);
  }

  private static double[][] log(double[][] chains) {
    return Arrays.stream(chains).map(Series::log).toArray(double[][]::new);
  }

  private static double[] log(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  Range range() {
    return Range.of(pooled(), divergent);
  }
}
