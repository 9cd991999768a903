package dev.curvet.tuning;

import dev.curvet.problem.Settings;

/**
 * The plan and the limits of one method's warm-up. Each round but the last learns the geometry and
 * the length from a longer window than the one before. The last settles the step size alone.
 *
 * @param iterations the number in all rounds together
 * @param acceptance what the step size is tuned for
 * @param rescales whether learning can change the right step size by any factor
 */
public record WarmupSchedule(
    Settings settings,
    int iterations,
    double acceptance,
    double maxStepSize,
    int maxSteps,
    boolean rescales) {
  /** The share of the iterations that is over after each round. */
  private static final double[] ENDS = {0.04, 0.1, 0.22, 0.42, 0.72, 1};

  public static final int ROUNDS = ENDS.length;

  /** The range of a trajectory's number of steps. */
  public record Steps(int min, int max) {}

  /** The gain of dual averaging in each round, which falls as the step size becomes known. */
  private static final double[] GAINS = {5, 5, 5, 5, 3, 1.5};

  /**
   * A duration that exceeds a whole number of steps by less than this share of one gets no more.
   */
  private static final double SLACK = 0.1;

  /** Takes the user's number of iterations, or else the method's usual one. */
  public WarmupSchedule {
    iterations = settings.warmup() >= 0 ? settings.warmup() : iterations;
  }

  /** Without the Laplace approximation, warm-up must also find the typical set and its scales. */
  public static int lengthened(int usual, boolean approximated) {
    return approximated ? usual : 2 * usual;
  }

  /** Returns the number of iterations before a round. */
  public int before(int round) {
    return round == 0 ? 0 : (int) (iterations * ENDS[round - 1]);
  }

  /** Returns the number of iterations in a round. */
  public int during(int round) {
    return before(round + 1) - before(round);
  }

  double gain(int round) {
    return GAINS[round];
  }

  /**
   * Returns the steps that last about so long, varied by a third against resonance as in the paper.
   */
  public Steps steps(double time, double stepSize) {
    if (!settings.tunesLength()) {
      return new Steps(settings.minSteps(), settings.maxSteps());
    }
    int mean = (int) Math.clamp(Math.ceil(time / stepSize - SLACK), 1, maxSteps);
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
