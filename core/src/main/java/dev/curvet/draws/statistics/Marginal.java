package dev.curvet.draws.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * The statistics of one variable at a time, from one sort. For one thread.
 *
 * <p>The halves of the chains are laid end to end. After them come the draws that count towards
 * moments and quantiles only: the middle one of an odd number, and the surplus of a longer chain.
 */
public final class Marginal {
  /** A bound on the workspace, in bytes for each draw, with the Fourier transform in use. */
  public static final int BYTES_PER_DRAW = 128;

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
  private final int[] comparedChains;
  private int[] marked = {};
  private double mean;
  private boolean isSorted;

  /** Prepares for chains of these lengths. */
  public Marginal(int[] lengths) {
    this.lengths = lengths;
    common = commonLength(lengths);
    half = common / 2;
    comparedChains = IntStream.range(0, lengths.length).filter(c -> lengths[c] >= common).toArray();
    int halves = 2 * comparedChains.length;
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
  public static int commonLength(int[] lengths) {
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

  public static int countAtLeast(int[] lengths, int least) {
    int count = 0;
    for (int length : lengths) {
      count += length >= least ? 1 : 0;
    }
    return count;
  }

  /** Sets the draws of each chain whose {@link Ranked#lean} is wanted. */
  public Marginal mark(List<BitSet> draws) {
    IntStream.Builder places = IntStream.builder();
    for (int k = 0; k < comparedChains.length; k++) {
      BitSet chosen = draws.get(comparedChains[k]);
      for (int i = 0; i < 2 * half; i++) {
        if (chosen.get(i < half ? i : i + common % 2)) {
          places.add(2 * half * k + i);
        }
      }
    }
    marked = places.build().toArray();
    return this;
  }

  /** Takes the {@code column}-th run of draws from each chain's array. */
  public Marginal load(double[][] chains, int column) {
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

  public double mean() {
    return mean;
  }

  public double sd() {
    return Math.sqrt(SeriesMixing.variance(values, mean));
  }

  /** Interpolates between order statistics, as R does by default. */
  public double quantile(double probability) {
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

  public double essMean() {
    return isDiagnosable() ? mixing.load(values).ess() : Double.NaN;
  }

  public double essQuantile(double probability) {
    if (!isDiagnosable()) {
      return Double.NaN;
    }
    return loadBelow(probability).ess();
  }

  /**
   * Returns the lesser of the bulk and the tail ESS, had the half-chains one mean. The usual
   * estimates collapse when those means differ, by chance too.
   */
  public double essWithin() {
    if (!isDiagnosable()) {
      return Double.NaN;
    }
    rankValues();
    double bulk = mixing.load(scores()).timeWithin();
    double tail = Math.max(loadBelow(0.05).timeWithin(), loadBelow(0.95).timeWithin());
    return compared / (tail > bulk ? tail : bulk);
  }

  private SeriesMixing loadBelow(double probability) {
    double cut = quantile(probability == 1 ? 1 - 0.5 / values.length : probability);
    double[] below = mixing.buffer();
    for (int i = 0; i < compared; i++) {
      below[i] = values[i] <= cut ? 1 : 0;
    }
    return mixing.load(below);
  }

  public double essTail() {
    return Math.min(essQuantile(0.05), essQuantile(0.95));
  }

  public double mcseSd() {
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

  /**
   * Returns how the tails bear on the variance, if the kurtosis is over {@code heavy}. Light tails
   * cost no autocorrelation.
   */
  public Optional<HeavyTail> heavyTail(double heavy) {
    double[] squares = mixing.buffer();
    double scale = 1 / sd();
    double fourth = 0;
    for (int i = 0; i < compared; i++) {
      double z = (values[i] - mean) * scale;
      squares[i] = z * z;
      fourth += squares[i] * squares[i];
    }
    double kurtosis = fourth / compared;
    if (!isDiagnosable() || !(kurtosis > heavy)) {
      return Optional.empty();
    }
    double ess = mixing.load(squares).ess();
    return Optional.of(new HeavyTail(compared / ess, Math.sqrt((kurtosis - 1) / ess) / 2));
  }

  /**
   * A tail that holds much of the variance.
   *
   * @param visit the autocorrelation time of the squared deviations: how long a visit to it lasts
   * @param error the relative Monte Carlo error of the standard deviation
   */
  public record HeavyTail(double visit, double error) {}

  /** Half the distance between the order statistics one standard error either side. */
  public double mcseQuantile(double probability) {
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

  /**
   * The diagnostics that share the normal scores of the ranks.
   *
   * @param disagreement that of the scores or of their folded form, whichever chance explains less
   * @param lean the marked draws' mean score, in standard errors: positive if they lie high
   */
  public record Ranked(double rhat, double essBulk, Disagreement disagreement, double lean) {}

  public Ranked ranked() {
    if (!isDiagnosable()) {
      return new Ranked(Double.NaN, Double.NaN, Disagreement.NONE, 0);
    }
    rankValues();
    double[] scores = scores();
    double sum = 0;
    for (int place : marked) {
      sum += scores[place];
    }
    double bulkRhat = mixing.load(scores).rhat();
    double essBulk = mixing.ess();
    Disagreement bulk = Disagreement.of(mixing, comparedChains);
    rankDistancesFromMedian();
    double foldedRhat = mixing.load(scores()).rhat();
    Disagreement folded = Disagreement.of(mixing, comparedChains);
    return new Ranked(
        Math.max(bulkRhat, foldedRhat),
        essBulk,
        folded.chance() < bulk.chance() ? folded : bulk,
        sum / Math.sqrt(Math.max(1, marked.length)));
  }

  /** Returns the sharper end of the range. It is sought only if some draws are marked. */
  public Edge edge() {
    return marked.length > 0 && isDiagnosable() ? Edge.of(sorted(), ranked) : Edge.UNKNOWN;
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

  private double[] scores() {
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
    return scores;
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
