package dev.curvet.methods.transport;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a {@link Warp} to draws and their gradients, where there is no mode to trace profiles from.
 *
 * <p>The log of a scale that may be near zero has a long tail on one side, which a chain walks down
 * slowly. Each coordinate gets the bend under which its gradient is most nearly a straight line.
 */
final class WarpFit {
  /** The slopes of log f' on offer. An exponential tail needs about a half. */
  private static final double[] BENDS = {-0.7, -0.55, -0.4, -0.25, 0.25, 0.4, 0.55, 0.7};

  /** A bend must leave at most this share of the misfit, so that chance bends no straight ridge. */
  private static final double WORTHWHILE = 0.8;

  private static final int FEWEST_DRAWS = 30;

  /** The distance between the quartiles of a standard normal. */
  private static final double QUARTILES = 1.349;

  private static final int ROW = Warp.KNOTS + 1;
  private static final List<Warp> SHAPES = Arrays.stream(BENDS).mapToObj(WarpFit::shape).toList();

  private WarpFit() {}

  /** Returns the warp of the coordinates from {@code first} on. */
  static Warp of(List<double[]> draws, List<double[]> gradients, int first) {
    double[] table = new double[ROW * (draws.getFirst().length - first)];
    boolean bent = false;
    for (int j = 0; j < table.length / ROW && draws.size() >= FEWEST_DRAWS; j++) {
      bent |= fit(column(draws, first + j), column(gradients, first + j), table, j * ROW);
    }
    return bent ? new Warp(table) : Warp.IDENTITY;
  }

  /** Writes one coordinate's row and returns true, or leaves it the identity. */
  private static boolean fit(double[] values, double[] slopes, double[] table, int row) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    double centre = sorted[count / 2];
    double scale = (sorted[3 * count / 4] - sorted[count / 4]) / QUARTILES;
    Arrays.setAll(values, n -> (values[n] - centre) / scale);
    Arrays.setAll(slopes, n -> slopes[n] * scale);
    double least = WORTHWHILE * misfit(Warp.IDENTITY, values, slopes);
    boolean bent = false;
    for (Warp shape : SHAPES) {
      double misfit = misfit(shape, values, slopes);
      if (misfit < least) {
        least = misfit;
        bent = true;
        table[row] = centre;
        for (int k = 1; k < ROW; k++) {
          table[row + k] = shape.table()[k] + Math.log(scale);
        }
      }
    }
    return bent;
  }

  /**
   * Returns half the Fisher divergence from the nearest normal: zero for a line, and never less.
   */
  private static double misfit(Warp shape, double[] values, double[] slopes) {
    double[] etas = values.clone();
    double[] forces = slopes.clone();
    for (int n = 0; n < etas.length; n++) {
      shape.invert(etas, n);
      shape.pullBack(etas, forces, n);
    }
    return Math.sqrt(covariance(etas, etas) * covariance(forces, forces))
        + covariance(etas, forces);
  }

  private static double covariance(double[] a, double[] b) {
    double[] sums = new double[3];
    for (int n = 0; n < a.length; n++) {
      sums[0] += a[n] / a.length;
      sums[1] += b[n] / a.length;
      sums[2] += a[n] * b[n] / a.length;
    }
    return sums[2] - sums[0] * sums[1];
  }

  private static Warp shape(double bend) {
    double[] table = new double[ROW];
    IntStream.range(0, Warp.KNOTS)
        .forEach(k -> table[1 + k] = Math.clamp(bend * Warp.knot(k), Warp.TIGHTEST, Warp.LOOSEST));
    return new Warp(table);
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
