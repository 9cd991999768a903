package dev.curvet.benchmarks.rivals;

/** The parameters of the CEV model, with the two variances on their natural scale. */
public record CevParameters(
    double alpha, double beta, double stateVariance, double gamma, double noiseVariance) {
  /** One day, in years. */
  static final double DAY = 1.0 / 252;

  /** The prior variance of the first rate, whose prior mean is the first observation. */
  static final double FIRST_VARIANCE = 1e-4;

  /** Returns the mean of tomorrow's rate. */
  double mean(double rate) {
    return rate + DAY * (alpha - beta * rate);
  }

  /** Returns the variance of tomorrow's rate. */
  double variance(double rate) {
    return stateVariance * DAY * Math.exp(2 * gamma * Math.log(rate));
  }
}
