package dev.curvet.benchmarks.paper;

import dev.curvet.draws.Diagnostics;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;

/** The paper's measures of one chain. */
final class Statistics {
  private Statistics() {}

  /**
   * Returns Geyer's monotone estimate of the ESS. As in the paper's tables it is at most the number
   * of draws. A chain that never moved counts as one draw.
   */
  static double ess(double[] draws) {
    double ess = Diagnostics.essGeyer(draws);
    return Double.isNaN(ess) ? 1 : Math.min(ess, draws.length);
  }

  /** Returns the p-value of the Kolmogorov-Smirnov test, which takes the draws as independent. */
  static double kolmogorovSmirnov(double[] draws, DoubleUnaryOperator cdf) {
    return KolmogorovSmirnovTest.withDefaults().test(draws, cdf).getPValue();
  }

  /** Keeps one draw in every two autocorrelation times, which are nearly independent. */
  static double[] thinned(double[] draws) {
    int gap = (int) Math.round(2 * draws.length / ess(draws));
    return IntStream.iterate(draws.length - 1, i -> i >= 0, i -> i - gap)
        .mapToDouble(i -> draws[i])
        .toArray();
  }

  static double mean(double[] draws) {
    return Arrays.stream(draws).average().orElse(Double.NaN);
  }

  static double sd(double[] draws) {
    double mean = mean(draws);
    return Math.sqrt(
        Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).sum() / (draws.length - 1));
  }
}
