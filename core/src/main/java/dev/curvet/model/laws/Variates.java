package dev.curvet.model.laws;

import dev.curvet.compile.special.Special;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers from which the families make their draws. All are exact, at any size. */
public final class Variates {
  /** Up to this many events are counted one by one. */
  private static final int FEW = 16;

  private Variates() {}

  /** Returns a number strictly between 0 and 1. */
  public static double uniform(UniformRandomProvider random) {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  public static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  public static double exponential(UniformRandomProvider random) {
    return -Math.log(uniform(random));
  }

  /** Returns a gamma variate of scale 1. */
  public static double gamma(UniformRandomProvider random, double shape) {
    return shape < 1
        ? Math.exp(logGamma(random, shape))
        : AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }

  /** Returns the log of a gamma variate, which a tiny shape would underflow. */
  public static double logGamma(UniformRandomProvider random, double shape) {
    return Math.log(gamma(random, shape + 1)) - exponential(random) / shape;
  }

  public static double beta(UniformRandomProvider random, double a, double b) {
    return Special.invLogit(logGamma(random, a) - logGamma(random, b));
  }

  /** Halves the trials at their median order statistic, as in Knuth's volume 2, section 3.4.1. */
  public static double binomial(UniformRandomProvider random, double trials, double probability) {
    double successes = 0;
    double n = trials;
    double p = probability;
    while (n > FEW) {
      double rank = Math.floor(n / 2) + 1;
      double median = beta(random, rank, n + 1 - rank);
      if (median < p) {
        successes += rank;
        n -= rank;
        p = (p - median) / (1 - median);
      } else {
        n = rank - 1;
        p /= median;
      }
    }
    for (int k = 0; k < n; k++) {
      successes += uniform(random) < p ? 1 : 0;
    }
    return successes;
  }

  /** Leaps over most arrivals with one gamma variate, as in the same section. */
  public static double poisson(UniformRandomProvider random, double mean) {
    if (!Double.isFinite(mean)) {
      return mean;
    }
    double count = 0;
    double left = mean;
    while (left > FEW) {
      double leap = Math.floor(0.875 * left);
      double time = gamma(random, leap);
      if (time >= left) {
        return count + binomial(random, leap - 1, left / time);
      }
      count += leap;
      left -= time;
    }
    double floor = Math.exp(-left);
    for (double product = uniform(random); product > floor; product *= uniform(random)) {
      count++;
    }
    return count;
  }

  /** Returns an index from 0, given the logs of probabilities that sum to 1. */
  public static int index(UniformRandomProvider random, double[] logProbabilities) {
    double left = uniform(random);
    int last = 0;
    for (int k = 0; k < logProbabilities.length && left > 0; k++) {
      double p = Math.exp(logProbabilities[k]);
      left -= p;
      last = p > 0 ? k : last;
    }
    return last;
  }
}
