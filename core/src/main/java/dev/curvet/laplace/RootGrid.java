package dev.curvet.laplace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Cells of a signed root deviance w, finest near zero, over which the density φ(w) dδ/dw is summed.
 */
final class RootGrid {
  /** The cells on each side of zero. They reach w = 9. */
  static final int SIDE = 52;

  /** The width of a far cell over its distance, and the distance at which that sets in. */
  private static final double GROWTH = 0.1;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static final double[] EDGES =
      IntStream.rangeClosed(0, SIDE)
          .mapToDouble(n -> GROWTH * StrictMath.sinh(GROWTH * n))
          .toArray();

  private static final double[] MASSES =
      IntStream.range(0, SIDE)
          .mapToDouble(n -> NORMAL.probability(EDGES[n], EDGES[n + 1]))
          .toArray();

  private RootGrid() {}

  /** Returns |w| in a cell, which is counted from zero outwards. */
  static double middle(int cell) {
    return (EDGES[cell] + EDGES[cell + 1]) / 2;
  }

  private static int outwards(int cell) {
    return cell < SIDE ? SIDE - 1 - cell : cell - SIDE;
  }

  /**
   * Returns dδ/dz, where z is the normal quantile of δ less that of the mode.
   *
   * @param slopes dδ/dw in each cell, from left to right
   * @param at increasing values of z
   */
  static double[] quantileSlopes(float[] slopes, double[] at) {
    int cells = 2 * SIDE;
    double[] below = new double[cells + 1];
    double[] above = new double[cells + 1];
    below[0] = slopes[0] * NORMAL.survivalProbability(EDGES[SIDE]);
    above[cells] = slopes[cells - 1] * NORMAL.survivalProbability(EDGES[SIDE]);
    for (int cell = 0; cell < cells; cell++) {
      int mirror = cells - 1 - cell;
      below[cell + 1] = below[cell] + slopes[cell] * MASSES[outwards(cell)];
      above[mirror] = above[mirror + 1] + slopes[mirror] * MASSES[outwards(mirror)];
    }
    double total = below[SIDE] + above[SIDE];
    double[] z = new double[cells + 1];
    Arrays.setAll(
        z,
        edge ->
            edge < SIDE
                ? NORMAL.inverseCumulativeProbability(below[edge] / total)
                : NORMAL.inverseSurvivalProbability(above[edge] / total));
    double[] result = new double[at.length];
    int cell = 0;
    for (int k = 0; k < at.length; k++) {
      double wanted = z[SIDE] + at[k];
      while (cell < cells - 2 && z[cell + 1] + z[cell + 2] < 2 * wanted) {
        cell++;
      }
      double share = (2 * wanted - z[cell] - z[cell + 1]) / (z[cell + 2] - z[cell]);
      double left = slope(slopes, z, cell);
      result[k] = left + Math.clamp(share, 0, 1) * (slope(slopes, z, cell + 1) - left);
    }
    return result;
  }

  private static double slope(float[] slopes, double[] z, int cell) {
    double width = EDGES[outwards(cell) + 1] - EDGES[outwards(cell)];
    return slopes[cell] * width / (z[cell + 1] - z[cell]);
  }
}
