package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Measures how much regularisation each pivot needs.
 *
 * <p>The implicit solves fail where log D changes quickly, which is where a raw pivot r passes
 * zero: there the rate is about ṙ / u. So u should be near the speed ṙ that a random momentum
 * gives, at the draws where r is within reach of zero. Both have the pivot's units, so the rule has
 * none.
 */
final class PivotSurvey {
  /** The random momenta that measure a speed, to within about a third. */
  private static final int DIRECTIONS = 4;

  /** The step of the differences, in local standard deviations. */
  private static final double NUDGE = 1e-3;

  /** A pivot within this many speeds of zero may cross it. */
  private static final double REACH = 3;

  /** The share of draws whose need u must meet. */
  private static final double COVERED = 0.8;

  /** The most pivots that are kept, over all draws. Beyond that the oldest draw is forgotten. */
  private static final int MOST_KEPT = 4_000_000;

  private final CholeskyMetric metric;
  private final int count;
  private final UniformRandomProvider random;
  private final List<double[]> pivots = new ArrayList<>();
  private final List<double[]> speeds = new ArrayList<>();
  private final List<double[]> positions = new ArrayList<>();
  private final double[] z;
  private final double[][] nudged;

  PivotSurvey(CholeskyMetric metric, int count, UniformRandomProvider random) {
    this.random = random;
    this.metric = metric;
    this.count = count;
    z = new double[metric.dimension()];
    nudged = new double[DIRECTIONS][metric.dimension()];
  }

  UniformRandomProvider random() {
    return random;
  }

  int size() {
    return pivots.size();
  }

  void add(double[] x) {
    if (metric.moveTo(x) != null) {
      return;
    }
    double[] raw = new double[count];
    Arrays.setAll(raw, metric.factor()::rawPivot);
    for (double[] near : nudged) {
      Vectors.normals(random, z);
      metric.factor().solveRootTransposed(z, near);
      Vectors.add(x, NUDGE, near, near);
    }
    double[] speed = new double[count];
    for (double[] near : nudged) {
      if (metric.moveTo(near) != null) {
        return;
      }
      for (int j = 0; j < count; j++) {
        speed[j] += Math.pow((metric.factor().rawPivot(j) - raw[j]) / NUDGE, 2) / DIRECTIONS;
      }
    }
    Arrays.setAll(speed, j -> Math.sqrt(speed[j]));
    pivots.add(raw);
    speeds.add(speed);
    positions.add(x.clone());
    if (positions.size() > StepFloor.TRIALS) {
      positions.removeFirst();
    }
    if (size() > Math.max(StepFloor.TRIALS, MOST_KEPT / (count + 1))) {
      pivots.removeFirst();
      speeds.removeFirst();
    }
  }

  /**
   * The heuristic of the paper's section on tuning, free of units: where a solve failed, raises the
   * floor under the u of the pivot whose logarithm changes fastest. The draws alone miss the rare
   * places that are hardest.
   */
  void blame(double[] x, double[] u, double[] floors) {
    var there = new PivotSurvey(metric, count, random);
    there.add(x);
    int culprit = -1;
    double fastest = 0;
    for (int j = 0; j < count && there.size() > 0; j++) {
      double rate = there.need(j) / metric.factor().pivot(j);
      if (rate > fastest) {
        culprit = j;
        fastest = rate;
      }
    }
    if (culprit >= 0) {
      floors[culprit] =
          Math.max(floors[culprit], Math.min(there.need(culprit) / 2, Math.E * u[culprit]));
    }
  }

  /** Returns the u that the j-th regularised pivot needs, or zero if the draws show none. */
  double need(int j) {
    double[] needs = new double[size()];
    double mean = 0;
    for (int i = 0; i < needs.length; i++) {
      double pivot = Math.abs(pivots.get(i)[j]);
      double speed = speeds.get(i)[j];
      double nearness = pivot > REACH * speed ? REACH * speed / pivot : 1;
      // At a hundredth of the pivot, sabs changes no bit of it.
      needs[i] = Math.max(speed * nearness * nearness, pivot / 100);
      mean += needs[i] / needs.length;
    }
    Arrays.sort(needs);
    // In an exponential tail both pivot and speed vanish at most draws, and only the mean sees
    // more.
    return needs.length == 0 ? 0 : Math.max(needs[(int) (COVERED * needs.length)], mean / 2);
  }

  /**
   * Returns whether the j-th regularised pivot was always positive, and its logarithm slower than
   * this rate.
   */
  boolean keepsClear(int j, double rate) {
    return IntStream.range(0, size()).allMatch(i -> rate * pivots.get(i)[j] > speeds.get(i)[j]);
  }

  double leastPivot(int j) {
    return pivots.stream().mapToDouble(raw -> raw[j]).min().orElse(0);
  }

  /** Returns the latest few of the draws. */
  List<double[]> positions() {
    return positions;
  }
}
