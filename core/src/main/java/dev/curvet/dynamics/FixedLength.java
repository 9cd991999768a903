package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The paper's transition, whose position has the marginal (4): a jittered step size, a uniform
 * number of steps, and a Metropolis test.
 */
public final class FixedLength implements Transition {
  /** The paper's spread of the step size, which keeps a trajectory from resonating. */
  private static final double JITTER = 0.15;

  /** Sees every point of a trajectory. */
  public interface Observer {
    /** Called for the start, as step 0, and after each step that succeeded. */
    void visit(Point point, int step, double size, double energyError);

    /** Returns the number of steps to follow, even if the proposal lies before that. */
    default int horizon(double size) {
      return 0;
    }
  }

  private final Integrator integrator;
  private final @Nullable Observer observer;
  private final Point moving;
  private int minSteps;
  private int maxSteps;
  private double size;
  private int length;

  public FixedLength(
      Integrator integrator, int minSteps, int maxSteps, @Nullable Observer observer) {
    this.integrator = integrator;
    this.minSteps = minSteps;
    this.maxSteps = maxSteps;
    this.observer = observer;
    moving = integrator.newPoint();
  }

  /** Changes the range of the number of steps, during warm-up. */
  public void steps(int min, int max) {
    minSteps = min;
    maxSteps = max;
  }

  @Override
  public Draw advance(Point point, double stepSize, UniformRandomProvider random) {
    size = stepSize * (1 + JITTER * (2 * random.nextDouble() - 1));
    length = minSteps + random.nextInt(maxSteps - minSteps + 1);
    return again(point, stepSize, random);
  }

  @Override
  public Draw again(Point point, double stepSize, UniformRandomProvider random) {
    int horizon = observer == null ? length : Math.max(length, observer.horizon(size));
    integrator.refresh(point, random);
    moving.copyFrom(point);
    double start = point.energy();
    double acceptance = 0;
    Rejection failure = null;
    int steps = 0;
    if (observer != null) {
      observer.visit(moving, 0, size, 0);
    }
    while (steps < horizon) {
      steps++;
      failure = integrator.step(moving, size);
      double error = moving.energy() - start;
      if (failure == null && !(error <= Point.MAX_ENERGY_ERROR)) {
        failure = Rejection.ENERGY_ERROR;
      }
      if (failure != null) {
        break;
      }
      if (observer != null) {
        observer.visit(moving, steps, size, error);
      }
      if (steps == length) {
        acceptance = Math.min(1, Math.exp(-error));
        if (random.nextDouble() < acceptance) {
          point.copyFrom(moving);
        }
      }
    }
    return new Draw(
        point.logDensity,
        acceptance,
        size,
        0,
        steps,
        steps > length ? null : failure,
        point.energy());
  }
}
