package dev.curvet.draws;

import dev.curvet.draws.statistics.Marginal;
import dev.curvet.draws.statistics.SeriesMixing;
import dev.curvet.draws.statistics.Transitions;
import java.util.Arrays;

/**
 * Convergence diagnostics of one variable, given as {@code chains[chain][draw]}.
 *
 * <p>They follow Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), as R's posterior package
 * does. Each is NaN if the draws are too few, all equal, or not all finite. Chains of unequal
 * length are compared over the common length that keeps most draws.
 */
public final class Diagnostics {
  private Diagnostics() {}

  /** Returns the larger of the rank-normalised split R-hat and its folded form. */
  public static double rhat(double[]... chains) {
    return marginal(chains).ranked().rhat();
  }

  /** Returns the effective sample size of the rank-normalised draws. */
  public static double essBulk(double[]... chains) {
    return marginal(chains).ranked().essBulk();
  }

  /** Returns the smaller effective sample size of the 5% and 95% quantiles. */
  public static double essTail(double[]... chains) {
    return marginal(chains).essTail();
  }

  /** Returns the effective sample size of the mean. */
  public static double essMean(double[]... chains) {
    return marginal(chains).essMean();
  }

  /** Returns the effective sample size of a quantile. */
  public static double essQuantile(double[][] chains, double probability) {
    return marginal(chains).essQuantile(checked(probability));
  }

  /**
   * Returns the sum over chains of Geyer's (1992) initial monotone sequence estimate of the
   * effective sample size. It does not notice chains that disagree. A chain of n draws counts for
   * at most n log₁₀ n.
   */
  public static double essGeyer(double[]... chains) {
    double sum = chains.length == 0 ? Double.NaN : 0;
    for (double[] chain : chains) {
      sum += new SeriesMixing(1, chain.length).load(chain).geyerEss();
    }
    return sum;
  }

  /** Returns the Monte Carlo standard error of the mean. */
  public static double mcseMean(double[]... chains) {
    Marginal marginal = marginal(chains);
    return marginal.sd() / Math.sqrt(marginal.essMean());
  }

  /** Returns the Monte Carlo standard error of the standard deviation. */
  public static double mcseSd(double[]... chains) {
    return marginal(chains).mcseSd();
  }

  /** Returns the Monte Carlo standard error of a quantile. */
  public static double mcseQuantile(double[][] chains, double probability) {
    return marginal(chains).mcseQuantile(checked(probability));
  }

  /** Returns a quantile of all draws, interpolated linearly between order statistics. */
  public static double quantile(double[][] chains, double probability) {
    return marginal(chains).quantile(checked(probability));
  }

  /** Returns one chain's estimated Bayesian fraction of missing information. Below 0.3 is poor. */
  public static double ebfmi(double[] energy) {
    var tally = new Transitions();
    for (double value : energy) {
      tally.addEnergy(value);
    }
    return tally.ebfmi();
  }

  /** Returns one chain's autocorrelations from lag 0 to {@code maxLag}, or to its last lag. */
  public static double[] autocorrelation(double[] chain, int maxLag) {
    if (maxLag < 0) {
      throw new IllegalArgumentException("the largest lag must be at least 0, but is " + maxLag);
    }
    SeriesMixing mixing = new SeriesMixing(1, chain.length).load(chain);
    double[] result = new double[Math.min(maxLag, chain.length - 1) + 1];
    Arrays.setAll(result, mixing::autocorrelation);
    return result;
  }

  private static Marginal marginal(double[][] chains) {
    int[] lengths = new int[chains.length];
    Arrays.setAll(lengths, c -> chains[c].length);
    return new Marginal(lengths).load(chains, 0);
  }

  private static double checked(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException("a probability must be in [0, 1], but is " + probability);
    }
    return probability;
  }
}
