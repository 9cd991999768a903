package dev.curvet.warmup;

/**
 * The plan and the limits of one method's warm-up. Each round but the last learns the geometry and
 * the length from a longer window than the one before. The last settles the step size alone.
 *
 * @param iterations the number in all rounds together
 * @param acceptance what the step size is tuned for
 */
record Schedule(
    Settings settings, int iterations, double acceptance, double maxStepSize, int maxSteps) {
  /** The share of the iterations that is over after each round. */
  private static final double[] ENDS = {0.04, 0.1, 0.22, 0.42, 0.72, 1};

  static final int ROUNDS = ENDS.length;

  /** The round from which a method is tuned again, when its metric has had to change. */
  static final int RETUNE = 2;

  /** The range of a trajectory's number of steps. */
  record Steps(int min, int max) {}

  static Schedule of(Settings settings, Algorithm algorithm, boolean approximated) {
    int given = settings.warmup();
    // Without the Laplace approximation, warm-up must also find the typical set and its scales.
    int factor = approximated ? 1 : 2;
    return switch (algorithm) {
      case MCRMHMC ->
          new Schedule(settings, given >= 0 ? given : 300, RiemannScheme.ACCEPTANCE, 1, 4096);
      case TRANSPORT -> new Schedule(settings, given >= 0 ? given : 250 * factor, 0.92, 1.7, 256);
      default -> new Schedule(settings, given >= 0 ? given : 500 * factor, 0.85, 1e9, 1024);
    };
  }

  /** Returns the number of iterations before a round. */
  int before(int round) {
    return round == 0 ? 0 : (int) (iterations * ENDS[round - 1]);
  }

  /** Returns the gain of dual averaging, which falls as the step size becomes known. */
  double gain(int round) {
    return round < ROUNDS - 2 ? 5 : round < ROUNDS - 1 ? 3 : 1.5;
  }

  /**
   * Returns the steps that last about so long, varied by a third against resonance as in the paper.
   */
  Steps steps(double time, double stepSize) {
    if (!settings.tunesLength()) {
      return new Steps(settings.minSteps(), settings.maxSteps());
    }
    int mean = (int) Math.clamp(Math.ceil(time / stepSize - 0.1), 1, maxSteps);
    return new Steps(mean - mean / 3, mean + mean / 3);
  }

  /**
   * Returns the step size, lowered if a whole number of such steps would overshoot the duration.
   */
  double fit(double time, double stepSize) {
    Steps steps = steps(time, stepSize);
    boolean free = settings.tunesLength() && settings.tunesStepSize();
    return free ? Math.min(stepSize, 2 * time / (steps.min + steps.max)) : stepSize;
  }
}
