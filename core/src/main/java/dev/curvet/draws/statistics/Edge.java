package dev.curvet.draws.statistics;

/**
 * The end of a variable's range at which its draws stop more abruptly.
 *
 * @param at the draw at that end
 * @param taper the width of the outermost 2% of the draws, over that of the outer half. It is 0.04
 *     for a uniform density, 0.2 for one that falls to zero in a line, and over 0.3 for a normal
 * @param side -1 for the lower end and 1 for the upper
 * @param depth the distance from that end to the median
 */
public record Edge(double at, double taper, int side, double depth) {
  /** Stands for an edge that was not sought, or that too few distinct values show. */
  public static final Edge UNKNOWN = new Edge(Double.NaN, Double.NaN, 0, Double.NaN);

  private static final int OUTERMOST = 50;
  private static final int FEWEST_VALUES = 200;

  /** A repeated draw counts once, since a chain that lingers at an end is no sign of a wall. */
  static Edge of(double[] sorted, double[] scratch) {
    int n = 0;
    for (int i = 0; i < sorted.length && n < scratch.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        scratch[n++] = sorted[i];
      }
    }
    if (n < FEWEST_VALUES) {
      return UNKNOWN;
    }
    Edge low = at(scratch[0], scratch[n / OUTERMOST], scratch[n / 2]);
    Edge high = at(scratch[n - 1], scratch[n - 1 - n / OUTERMOST], scratch[n / 2]);
    return low.taper <= high.taper ? low : high;
  }

  private static Edge at(double end, double near, double median) {
    double taper = (near - end) / (median - end);
    return new Edge(end, taper, end < median ? -1 : 1, Math.abs(median - end));
  }

  /** Returns whether it lies at 0, 1 or -1, as most bounds that a model declares do. */
  public boolean isUsualBound() {
    return Math.min(Math.abs(at), Math.abs(Math.abs(at) - 1)) < depth / OUTERMOST;
  }
}
