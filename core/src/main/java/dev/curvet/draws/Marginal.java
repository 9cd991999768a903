package dev.curvet.draws;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * The statistics of one variable at a time, from one sort. For one thread.
 *
 * <p>The halves of the chains are laid end to end. After them come the draws that count towards
 * moments and quantiles only: the middle one of an odd number, and the surplus of a longer chain.
 */
final class Marginal {
  /** A bound on the workspace, in bytes for each draw, with the Fourier transform in use. */
  static final int BYTES_PER_DRAW = 128;

  private final int[] lengths;
  private final int common;
  private final int half;
  private final int compared;
  private final double[] values;
  private final Sorter sorter;
  private final SeriesMixing mixing;
  private final double[] ranked;
  private final int[] rankedOrigin;
  private final double[] scoreByRankSum;
  private double mean;
  private boolean isSorted;

  /** Prepares for chains of these lengths. */
  Marginal(int[] lengths) {
    this.lengths = lengths;
    common = commonLength(lengths);
    half = common / 2;
    int halves = 2 * countAtLeast(lengths, common);
    compared = halves * half;
    int total = 0;
    for (int length : lengths) {
      total = Math.addExact(total, length);
    }
    values = new double[total];
    sorter = new Sorter(total);
    mixing = new SeriesMixing(halves, half);
    ranked = new double[compared];
    rankedOrigin = new int[compared];
    scoreByRankSum = new double[2 * compared];
    Arrays.fill(scoreByRankSum, Double.NaN);
  }

  /** Returns the length that keeps most draws when longer chains are cut and shorter left out. */
  static int commonLength(int[] lengths) {
    int best = 0;
    long mostDraws = 0;
    for (int length : lengths) {
      long draws = (long) length * countAtLeast(lengths, length);
      if (draws > mostDraws || (draws == mostDraws && length < best)) {
        best = length;
        mostDraws = draws;
      }
    }
    return best;
  }

  static int countAtLeast(int[] lengths, int least) {
    int count = 0;
    for (int length : lengths) {
      count += length >= least ? 1 : 0;
    }
    return count;
  }

  /** Takes the {@code column}-th run of draws from each chain's array. */
  Marginal load(double[][] chains, int column) {
    int paired = 0;
    int rest = compared;
    for (int c = 0; c < lengths.length; c++) {
      int from = column * lengths[c];
      int used = 0;
      if (lengths[c] >= common) {
        System.arraycopy(chains[c], from, values, paired, half);
        System.arraycopy(chains[c], from + common - half, values, paired + half, half);
        paired += 2 * half;
        if (common % 2 == 1) {
          values[rest++] = chains[c][from + half];
        }
        used = common;
      }
      System.arraycopy(chains[c], from + used, values, rest, lengths[c] - used);
      rest += lengths[c] - used;
    }
    mean = SeriesMixing.mean(values, 0, values.length);
    isSorted = false;
    return this;
  }

  double mean() {
    return mean;
  }

  double sd() {
    return Math.sqrt(SeriesMixing.variance(values, mean));
  }

  /** Interpolates between order statistics, as R does by default. */
  double quantile(double probability) {
    double[] sorted = sorted();
    if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
      return Double.NaN;
    }
    double position = 1 + (sorted.length - 1) * probability;
    int below = (int) position;
    double weight = position - below;
    return weight == 0 || sorted[below] == sorted[below - 1]
        ? sorted[below - 1]
        : (1 - weight) * sorted[below - 1] + weight * sorted[below];
  }

  double essMean() {
    return isDiagnosable() ? mixing.load(values).ess() : Double.NaN;
  }

  double essQuantile(double probability) {
    if (!isDiagnosable()) {
      return Double.NaN;
    }
    double cut = quantile(probability == 1 ? 1 - 0.5 / values.length : probability);
    double[] below = mixing.buffer();
    for (int i = 0; i < compared; i++) {
      below[i] = values[i] <= cut ? 1 : 0;
    }
    return mixing.load(below).ess();
  }

  double essTail() {
    return Math.min(essQuantile(0.05), essQuantile(0.95));
  }

  double mcseSd() {
    if (!isDiagnosable()) {
      return Double.NaN;
    }
    double[] squares = new double[values.length];
    Arrays.setAll(squares, i -> (values[i] - mean) * (values[i] - mean));
    int n = squares.length;
    double variance = SeriesMixing.mean(squares, 0, n);
    double spread = SeriesMixing.variance(squares, variance) * (n - 1) / n;
    return Math.sqrt(spread / mixing.load(squares).ess() / variance / 4);
  }

  /** Half the distance between the order statistics one standard error either side. */
  double mcseQuantile(double probability) {
    double ess = essQuantile(probability);
    if (Double.isNaN(ess)) {
      return ess;
    }
    var share = BetaDistribution.of(ess * probability + 1, ess * (1 - probability) + 1);
    int n = values.length;
    int low = Math.max((int) (share.inverseCumulativeProbability(0.1586553) * n), 1);
    int high = Math.min((int) Math.ceil(share.inverseCumulativeProbability(0.8413447) * n), n);
    return (sorted()[high - 1] - sorted()[low - 1]) / 2;
  }

  /** The two diagnostics that share the normal scores of the ranks. */
  record Ranked(double rhat, double essBulk) {}

  Ranked ranked() {
    if (!isDiagnosable()) {
      return new Ranked(Double.NaN, Double.NaN);
    }
    rankValues();
    double bulkRhat = loadScores().rhat();
    double essBulk = mixing.ess();
    rankDistancesFromMedian();
    return new Ranked(Math.max(bulkRhat, loadScores().rhat()), essBulk);
  }

  private void rankValues() {
    double[] sorted = sorted();
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (sorter.origin[i] < compared) {
        ranked[count] = sorted[i];
        rankedOrigin[count++] = sorter.origin[i];
      }
    }
  }

  /** Merges the two sides of the median, from the outside in, in place of a second sort. */
  private void rankDistancesFromMedian() {
    double[] sorted = sorted();
    double median = quantile(0.5);
    int left = 0;
    int right = sorted.length - 1;
    int count = compared;
    while (left <= right) {
      // The sign bit picks the side, since a branch here would be a coin toss.
      double lean = (sorted[right] - median) - (median - sorted[left]);
      int takeLeft = (int) (Double.doubleToRawLongBits(lean) >>> 63);
      int taken = right + takeLeft * (left - right);
      left += takeLeft;
      right -= 1 - takeLeft;
      if (sorter.origin[taken] < compared) {
        ranked[--count] = Math.abs(sorted[taken] - median);
        rankedOrigin[count] = sorter.origin[taken];
      }
    }
  }

  private SeriesMixing loadScores() {
    double[] scores = mixing.buffer();
    int first = 0;
    while (first < compared) {
      int last = first;
      while (last + 1 < compared && ranked[last + 1] == ranked[first]) {
        last++;
      }
      double score = normalScore(first + last);
      while (first <= last) {
        scores[rankedOrigin[first++]] = score;
      }
    }
    return mixing.load(scores);
  }

  /** Blom's score for ties whose first and last ranks, counted from 0, have this sum. */
  private double normalScore(int rankSum) {
    if (Double.isNaN(scoreByRankSum[rankSum])) {
      double share = (rankSum / 2.0 + 0.625) / (compared + 0.25);
      scoreByRankSum[rankSum] = -Math.sqrt(2) * InverseErfc.value(2 * share);
    }
    return scoreByRankSum[rankSum];
  }

  private boolean isDiagnosable() {
    return half >= 2 && Double.isFinite(mean);
  }

  private double[] sorted() {
    if (!isSorted && Double.isFinite(mean)) {
      sorter.sort(values, mean);
    } else if (!isSorted) {
      System.arraycopy(values, 0, sorter.sorted, 0, values.length);
      Arrays.sort(sorter.sorted);
    }
    isSorted = true;
    return sorter.sorted;
  }
}
