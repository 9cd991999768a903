package dev.curvet.loo;

import dev.curvet.draws.statistics.Marginal;
import dev.curvet.draws.statistics.SeriesMixing;
import java.util.Arrays;

/**
 * Pareto smoothed importance sampling for one observation at a time, on one thread (Vehtari,
 * Simpson, Gelman, Yao and Gabry, 2024).
 *
 * <p>Leaving an observation out weights each draw by 1 / p, where p is its likelihood. The largest
 * weights are replaced by the quantiles of a Pareto tail that is fitted to them.
 */
final class Smoother {
  private static final int SHORTEST_TAIL = 5;

  /**
   * What the draws say of one observation.
   *
   * @param leftOut its log predictive density given the others
   * @param fitted its log predictive density given all
   */
  record Point(double leftOut, double fitted, double paretoK) {}

  private final int[] lengths;
  private final int common;
  private final SeriesMixing mixing;
  private final double[] series;
  private final double[] sorted;

  /** Prepares for chains of these lengths. */
  Smoother(int[] lengths) {
    this.lengths = lengths;
    common = Marginal.commonLength(lengths);
    int compared = Marginal.countAtLeast(lengths, common);
    mixing = new SeriesMixing(compared, common);
    series = new double[compared * common];
    sorted = new double[Arrays.stream(lengths).sum()];
  }

  /** Takes the finite log likelihoods of all chains, end to end. */
  Point estimate(double[] logLikelihood) {
    int draws = sorted.length;
    System.arraycopy(logLikelihood, 0, sorted, 0, draws);
    Arrays.sort(sorted);
    double least = sorted[0];
    double most = sorted[draws - 1];
    if (least == most) {
      return new Point(least, least, Double.NEGATIVE_INFINITY);
    }
    double efficiency = efficiency(logLikelihood, most);
    int tail = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws / efficiency)));
    // Weights are relative to the largest, which is that of sorted[0].
    double cutoff = Math.exp(least - sorted[tail]);
    double[] excess = new double[tail];
    Arrays.setAll(excess, z -> Math.exp(least - sorted[tail - 1 - z]) - cutoff);
    ParetoTail fit = tail < SHORTEST_TAIL ? new ParetoTail(Double.NaN, 0) : ParetoTail.fit(excess);
    int smoothed = Double.isFinite(fit.shape()) && sorted[tail - 1] > least ? tail : 0;

    // Outside the tail, each weight times its likelihood is the least likelihood.
    double weights = 0;
    double logProducts = Math.log(draws - smoothed);
    double likelihoods = 0;
    for (int s = 0; s < draws; s++) {
      double weight = Math.exp(least - sorted[s]);
      if (s < smoothed) {
        weight = Math.min(1, cutoff + fit.quantile((tail - s - 0.5) / tail));
        logProducts = logSum(logProducts, Math.log(weight) + sorted[s] - least);
      }
      weights += weight;
      likelihoods += Math.exp(sorted[s] - most);
    }
    return new Point(
        least + logProducts - Math.log(weights),
        most + Math.log(likelihoods / draws),
        smoothed > 0 ? fit.shape() : Double.POSITIVE_INFINITY);
  }

  /** Returns the effective sample size of the likelihood, as a share of the draws. */
  private double efficiency(double[] logLikelihood, double most) {
    int filled = 0;
    int first = 0;
    for (int length : lengths) {
      for (int i = 0; i < common && length >= common; i++) {
        series[filled++] = Math.exp(logLikelihood[first + i] - most);
      }
      first += length;
    }
    double share = common < 4 ? 1 : mixing.load(series).ess() / filled;
    return share > 0 ? share : 1;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
