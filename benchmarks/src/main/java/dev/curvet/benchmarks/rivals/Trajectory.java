package dev.curvet.benchmarks.rivals;

import org.apache.commons.rng.UniformRandomProvider;

/** The paper's tuning of a trajectory: a step size jittered by 15%, and a uniform step count. */
public record Trajectory(double stepSize, int minSteps, int maxSteps) {
  private static final double JITTER = 0.15;

  double drawStepSize(UniformRandomProvider random) {
    return stepSize * random.nextDouble(1 - JITTER, 1 + JITTER);
  }

  int drawSteps(UniformRandomProvider random) {
    return random.nextInt(minSteps, maxSteps + 1);
  }
}
