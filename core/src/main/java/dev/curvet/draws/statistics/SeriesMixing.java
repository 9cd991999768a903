package dev.curvet.draws.statistics;

/** R-hat and the effective sample size of equally long series, laid end to end. For one thread. */
public final class SeriesMixing {
  private final int series;
  private final int length;
  private final double[] centred;
  private final double[] means;
  private final Autocovariance autocovariance;
  private double within;
  private double between;
  private boolean constant;

  public SeriesMixing(int series, int length) {
    this.series = series;
    this.length = length;
    centred = new double[series * length];
    means = new double[series];
    autocovariance = new Autocovariance(centred, series, length);
  }

  /** Returns the array that {@link #load} overwrites, which a caller may fill and pass to it. */
  double[] buffer() {
    return centred;
  }

  public SeriesMixing load(double[] values) {
    constant = true;
    for (int i = 1; i < centred.length && constant; i++) {
      constant = values[i] == values[0];
    }
    if (constant) {
      return this;
    }
    for (int s = 0; s < series; s++) {
      int from = s * length;
      double mean = mean(values, from, from + length);
      for (int i = from; i < from + length; i++) {
        centred[i] = values[i] - mean;
      }
      means[s] = mean;
    }
    autocovariance.reset();
    within = autocovariance.at(0) * length / (length - 1);
    between = series > 1 ? variance(means, mean(means, 0, series)) : 0;
    return this;
  }

  double rhat() {
    return constant ? Double.NaN : Math.sqrt(between / within + (length - 1.0) / length);
  }

  /** Geyer's initial monotone sequence, with the refinements of Vehtari et al. (2021). */
  public double ess() {
    return centred.length / time(between);
  }

  /** Returns the autocorrelation time as if the series had one mean. */
  double timeWithin() {
    return time(0);
  }

  int length() {
    return length;
  }

  /** Returns the variance between series over that within, without pair {@code skipped} of them. */
  double varianceRatio(int skipped) {
    if (skipped < 0) {
      return between / within;
    }
    double[] others = new double[series - 2];
    double squares = 0;
    int count = 0;
    for (int s = 0; s < series; s++) {
      if (s / 2 != skipped) {
        others[count++] = means[s];
        for (int i = s * length; i < (s + 1) * length; i++) {
          squares += centred[i] * centred[i];
        }
      }
    }
    return variance(others, mean(others, 0, count)) / (squares / count / (length - 1));
  }

  private double time(double spread) {
    if (constant || length < 3) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1, spread);
    double smallestPair = Double.POSITIVE_INFINITY;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      smallestPair = Math.min(smallestPair, pair);
      sum += smallestPair;
      lag += 2;
      even = correlation(lag, spread);
      pair = even + correlation(lag + 1, spread);
    }
    // With no pair to sum, R's posterior counts lag 0 all the same.
    double time = -1 + 2 * (lag == 0 ? 1 : sum) + (even > 0 || pair >= 0 ? even : 0);
    return Math.max(time, 1 / Math.log10(centred.length));
  }

  /** Geyer's (1992) initial monotone sequence estimator as published, for a single series. */
  public double geyerEss() {
    if (constant || length < 3) {
      return Double.NaN;
    }
    double variance = autocovariance.at(0);
    double smallestPair = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int lag = 0; lag + 1 < length; lag += 2) {
      smallestPair = Math.min(smallestPair, autocovariance.at(lag) + autocovariance.at(lag + 1));
      if (smallestPair <= 0) {
        break;
      }
      sum += smallestPair;
    }
    // Antithetic draws can make the estimate of the variance negative.
    return length / Math.max(2 * sum / variance - 1, 1 / Math.log10(length));
  }

  /** Returns the plain autocorrelation, averaged over the series. */
  public double autocorrelation(int lag) {
    return constant ? Double.NaN : autocovariance.at(lag) / (within * (length - 1) / length);
  }

  private double correlation(int lag, double spread) {
    return 1 - (within - autocovariance.at(lag)) / (within * (length - 1) / length + spread);
  }

  /** Sums differences from the first value, so that a large offset costs no digits. */
  static double mean(double[] x, int from, int to) {
    double origin = from < to && Double.isFinite(x[from]) ? x[from] : 0;
    double a = 0;
    double b = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      a += x[i] - origin;
      b += x[i + 1] - origin;
    }
    return origin + (a + b + (i < to ? x[i] - origin : 0)) / (to - from);
  }

  static double variance(double[] x, double mean) {
    double sum = 0;
    for (double value : x) {
      sum += (value - mean) * (value - mean);
    }
    return x.length < 2 ? Double.NaN : sum / (x.length - 1);
  }
}
