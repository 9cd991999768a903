package dev.curvet.loo;

import java.util.Arrays;

/**
 * A generalised Pareto distribution, with the survival function (1 + shape x / scale)^(−1/shape).
 */
record ParetoTail(double shape, double scale) {
  /** The prior on the shape counts for this many values, and is centred on a half. */
  private static final int PRIOR_WEIGHT = 10;

  /**
   * Fits sorted excesses by the method of Zhang and Stephens (2009). For θ = −shape / scale the
   * best shape is the mean of log(1 − θx), and θ is averaged over quantiles of its prior, weighted
   * by that profile likelihood. The shape is NaN if a quarter of the excesses are 0.
   */
  static ParetoTail fit(double[] excess) {
    int n = excess.length;
    double quartile = excess[(n + 2) / 4 - 1];
    int points = 30 + (int) Math.sqrt(n);
    double[] thetas = new double[points];
    double[] profile = new double[points];
    for (int j = 0; j < points; j++) {
      thetas[j] = 1 / excess[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
      double shape = bestShape(thetas[j], excess);
      profile[j] = n * (Math.log(-thetas[j] / shape) - shape - 1);
    }
    double peak = Arrays.stream(profile).max().orElseThrow();
    double total = 0;
    double sum = 0;
    for (int j = 0; j < points; j++) {
      double weight = Math.exp(profile[j] - peak);
      total += weight;
      sum += weight * thetas[j];
    }
    double theta = sum / total;
    double shape = bestShape(theta, excess);
    return new ParetoTail((n * shape + PRIOR_WEIGHT * 0.5) / (n + PRIOR_WEIGHT), -shape / theta);
  }

  private static double bestShape(double theta, double[] excess) {
    double sum = 0;
    for (double x : excess) {
      sum += Math.log1p(-theta * x);
    }
    return sum / excess.length;
  }

  double quantile(double probability) {
    return scale * Math.expm1(-shape * Math.log1p(-probability)) / shape;
  }
}
