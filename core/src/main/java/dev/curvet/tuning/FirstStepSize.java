package dev.curvet.tuning;

import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import org.apache.commons.rng.UniformRandomProvider;

/** Finds a step size that works at all, from which dual averaging can start. */
final class FirstStepSize {
  /** Beyond these bounds a search has met a flat or a singular density, and must end. */
  private static final double LARGEST = 1e6;

  private static final double SMALLEST = 1e-14;

  /** An energy error at which a step is still accepted more often than not. */
  private static final double GENTLE = 0.5;

  /** One lucky momentum must not decide. */
  private static final int MOMENTA = 2;

  private final Integrator integrator;
  private final Point point;
  private final Point trial;
  private final UniformRandomProvider random;

  FirstStepSize(Integrator integrator, Point point, UniformRandomProvider random) {
    this.integrator = integrator;
    this.point = point;
    this.random = random;
    trial = integrator.newPoint();
  }

  /** Halves the size until single steps are mostly accepted, after doubling it while they are. */
  double find(double guess, boolean mayGrow) {
    double size = guess;
    while (mayGrow && size < LARGEST && gentle(2 * size)) {
      size *= 2;
    }
    while (size > SMALLEST && !gentle(size)) {
      size /= 2;
    }
    return size;
  }

  private boolean gentle(double size) {
    for (int repeat = 0; repeat < MOMENTA; repeat++) {
      integrator.refresh(point, random);
      trial.copyFrom(point);

      if (integrator.step(trial, size) != null
          || !(Math.abs(trial.energy() - point.energy()) < GENTLE)) {
        return false;
      }
    }
    return true;
  }
}
