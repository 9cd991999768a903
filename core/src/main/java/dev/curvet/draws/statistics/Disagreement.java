package dev.curvet.draws.statistics;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * How surprising a variable's R-hat is, and whether one chain accounts for it.
 *
 * <p>The mean of a half-chain of n draws with autocorrelation time τ has the variance τ W / n. So
 * if the halves agree, n B / (τ W) follows an F distribution, where B is the variance of their
 * means and W that within them. τ is measured within the halves, which a disagreement leaves alone.
 *
 * @param chance the probability of an R-hat this large, in chains that agree and mix well enough
 * @param strayChain the index of the one chain without which the others agree, or -1
 * @param drifts whether the half-chains are too short to forget where they began
 */
public record Disagreement(double chance, int strayChain, boolean drifts) {
  /** The R-hat up to which Vehtari et al. (2021) see no disagreement. */
  public static final double MAX_RHAT = 1.01;

  /** The effective sample size that they ask of each chain. */
  public static final int MIN_ESS_PER_CHAIN = 100;

  static final Disagreement NONE = new Disagreement(1, -1, false);

  /** Geyer's estimate sums about this many times τ lags, each of which adds noise to it. */
  private static final double LAGS_PER_TIME = 5;

  /** A chain is stray only if the others agree at this level, and would not with it. */
  private static final double STRAY_LEVEL = 1e-3;

  /** A half-chain with fewer effective draws than this has not settled. */
  private static final double SETTLED_ESS = 10;

  /** Judges the loaded half-chains, of which the 2k-th and the next come from {@code chains[k]}. */
  static Disagreement of(SeriesMixing halves, int[] chains) {
    if (!(halves.rhat() > MAX_RHAT)) {
      return NONE;
    }
    // Antithetic draws earn no stricter test, since their τ is measured poorly.
    double measured = halves.timeWithin();
    double time = measured > 1 ? measured : 1;
    int n = halves.length();
    double ratio = halves.varianceRatio(-1);
    // Mixing that is too slow in itself excuses nothing.
    double excusedTime = Math.min(time, Math.max(1, 2.0 * n / MIN_ESS_PER_CHAIN));
    int[] suspects =
        chains.length < 3 || tail(ratio, chains.length, n, time) > STRAY_LEVEL
            ? new int[0]
            : IntStream.range(0, chains.length)
                .filter(
                    k -> tail(halves.varianceRatio(k), chains.length - 1, n, time) > STRAY_LEVEL)
                .toArray();
    return new Disagreement(
        tail(ratio, chains.length, n, excusedTime),
        suspects.length == 1 ? chains[suspects[0]] : -1,
        n / time < SETTLED_ESS);
  }

  private static double tail(double ratio, int chains, int n, double time) {
    double freedom = Math.max(1, 2.0 * chains * n / (LAGS_PER_TIME * time));
    return Double.isFinite(ratio)
        ? FDistribution.of(2 * chains - 1, freedom).survivalProbability(ratio * n / time)
        : 0;
  }
}
