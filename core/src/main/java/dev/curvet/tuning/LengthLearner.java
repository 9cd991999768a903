package dev.curvet.tuning;

import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Learns how long a trajectory should last, from the slowest coordinates.
 *
 * <p>Trajectories are followed beyond their proposals. Each is a stationary process, so every pair
 * of its points measures a coordinate's correlation at one lag of time, and a few dozen of them
 * give the whole curve. The duration chosen gives the slowest coordinate the most effective draws
 * per step.
 */
final class LengthLearner implements FixedLength.Observer {
  /** The correlation curve is smooth, so this many points of it are plenty. */
  private static final int LAGS = 32;

  /** A point whose energy has risen by more than this would hardly ever be accepted. */
  private static final double ACCEPTABLE = 5;

  /** If the best lag is the last that was seen, the next round looks this much further. */
  private static final double REACH_ON = 1.5;

  /** A correlation from fewer pairs is noise. */
  private static final int FEWEST_PAIRS = 4;

  /** Spreads matter less than locations, and can never be antithetic. */
  private static final double SPREAD_ALLOWANCE = 3;

  /** Entering and judging a trajectory takes about as long as this many steps. */
  private static final double ENDS = 2;

  /** Effective draws per draw that are enough. */
  private static final double GOOD = 0.5;

  private final int[] watched;
  private final double horizon;
  private final int maxSteps;

  /** The time within its trajectory, then the watched coordinates, for each point kept. */
  private final List<double[]> points = new ArrayList<>();

  private double lastTime;

  LengthLearner(int[] watched, double horizon, int maxSteps) {
    this.watched = watched;
    this.horizon = horizon;
    this.maxSteps = maxSteps;
  }

  @Override
  public int horizon(double size) {
    return (int) Math.min(maxSteps, Math.ceil(horizon / size));
  }

  @Override
  public void visit(Point point, int step, double size, double energyError) {
    double time = step * size;
    if (step == 0 || (time - lastTime >= horizon / LAGS && energyError < ACCEPTABLE)) {
      double[] row = new double[watched.length + 1];
      row[0] = time;
      for (int k = 0; k < watched.length; k++) {
        row[k + 1] = point.x[watched[k]];
      }
      points.add(row);
      lastTime = time;
    }
  }

  /**
   * Returns the best duration, given the share of proposals that are accepted.
   *
   * @param drawCost what a draw costs beside its trajectory, in steps
   */
  double best(double acceptance, double stepSize, double drawCost, double fallback) {
    double[] slowest = new double[LAGS + 1];
    Arrays.fill(slowest, 1);
    for (int k = 1; k <= watched.length; k++) {
      double[] ranks = centredRanks(k);
      limit(slowest, correlations(ranks), acceptance, 1);
      Arrays.setAll(ranks, i -> 2 * Math.abs(ranks[i]) - 0.5);
      limit(slowest, correlations(ranks), acceptance, SPREAD_ALLOWANCE);
    }
    double overhead = (ENDS + drawCost) * stepSize / horizon * LAGS;
    int best = 0;
    int longest = 0;
    double bestWorth = 0;
    for (int lag = 2; lag <= LAGS; lag++) {
      // A short window flatters a slow coordinate, so poor mixing counts for less than its figure.
      double worth = slowest[lag] * Math.sqrt(Math.min(1, slowest[lag] / GOOD)) / (lag + overhead);
      longest = worth > 0 ? lag : longest;
      if (worth > bestWorth) {
        best = lag;
        bestWorth = worth;
      }
    }
    if (best == 0) {
      return fallback;
    }
    double time = best * horizon / LAGS;
    return best >= longest - 2 && longest >= LAGS - 2 ? REACH_ON * time : time;
  }

  /** Lowers each lag's effective draws per draw to what this series would get. */
  private static void limit(
      double[] slowest, double[] correlations, double acceptance, double allowance) {
    for (int lag = 1; lag <= LAGS; lag++) {
      double sum = 0;
      int count = 0;
      // The sampler jitters the duration, which averages over the neighbouring lags.
      for (int near = lag - lag / 3; near <= Math.min(LAGS, lag + lag / 3); near++) {
        if (!Double.isNaN(correlations[near])) {
          sum += correlations[near];
          count++;
        }
      }
      boolean measured = !Double.isNaN(correlations[lag]);
      double correlation = measured ? 1 - acceptance * (1 - sum / count) : 1;
      slowest[lag] = Math.min(slowest[lag], allowance * (1 - correlation) / (1 + correlation));
    }
  }

  /**
   * Returns a column's ranks, scaled to (-1/2, 1/2): heavy tails would swamp the values themselves.
   */
  private double[] centredRanks(int column) {
    double[] values = new double[points.size()];
    Arrays.setAll(values, i -> points.get(i)[column]);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    Arrays.setAll(
        values, i -> (Arrays.binarySearch(sorted, values[i]) + 0.5) / sorted.length - 0.5);
    return values;
  }

  /** Returns the correlation at each lag, or NaN where too few pairs lie. */
  private double[] correlations(double[] series) {
    double[] products = new double[LAGS + 1];
    double[] squares = new double[LAGS + 1];
    int[] pairs = new int[LAGS + 1];
    int first = 0;
    for (int i = 0; i < series.length; i++) {
      double time = points.get(i)[0];
      first = time == 0 ? i : first;
      for (int j = first; j < i; j++) {
        int lag = (int) ((time - points.get(j)[0]) / horizon * LAGS + 0.5);
        if (lag <= LAGS) {
          products[lag] += 2 * series[i] * series[j];
          squares[lag] += series[i] * series[i] + series[j] * series[j];
          pairs[lag]++;
        }
      }
    }
    Arrays.setAll(
        products, lag -> pairs[lag] < FEWEST_PAIRS ? Double.NaN : products[lag] / squares[lag]);
    return products;
  }
}
