package dev.curvet.tuning;

/** Steers the step size towards a mean acceptance (Hoffman and Gelman, 2014). */
final class DualAveraging {
  /** Their t₀, which damps the first updates. */
  private static final double OFFSET = 10;

  /** Their κ, the rate at which the average forgets early step sizes. */
  private static final double FORGETTING = 0.75;

  /** How far above the ceiling the log step size may be pushed, so that it can rest there. */
  private static final double CREDIT = 0.1;

  /**
   * A few failures in a row must not make trajectories of thousands of steps. Later rounds fall
   * further.
   */
  private static final double LOG_DEEPEST_FALL = Math.log(8);

  private final double target;
  private final double gain;
  private final double logStart;
  private final double logMax;
  private int count;
  private double shortfall;
  private double logCurrent;
  private double logAverage;

  /** Starts at a step size; a lower gain trusts that start more. */
  DualAveraging(double start, double max, double target, double gain) {
    this.target = target;
    this.gain = gain;
    logMax = Math.log(max);
    logStart = Math.min(Math.log(start), logMax);
    logCurrent = logStart;
    logAverage = logStart;
  }

  void update(double acceptance) {
    count++;
    shortfall += (target - acceptance - shortfall) / (count + OFFSET);
    double slope = gain * Math.sqrt(count);
    // Credit earned at the ceiling, or debt at the floor, would delay the response to what follows.
    shortfall =
        Math.clamp(shortfall, (logStart - logMax - CREDIT) / slope, LOG_DEEPEST_FALL / slope);
    logCurrent = Math.min(logStart - slope * shortfall, logMax);
    logAverage += Math.pow(count, -FORGETTING) * (logCurrent - logAverage);
  }

  double current() {
    return Math.exp(logCurrent);
  }

  double average() {
    return Math.exp(logAverage);
  }
}
