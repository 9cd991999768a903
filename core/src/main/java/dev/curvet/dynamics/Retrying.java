package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Delayed rejection for any transition (compare Modi, Barnett and Carpenter, arXiv 2110.00610). A
 * trajectory that fails, or whose energy is rough, is followed again from the same momentum with
 * each step cut into pieces. A smooth one costs nothing more.
 *
 * <p>Let r(z) be the chance that all coarser trajectories from z are given up. The flow from z to y
 * is π(z) r(z) K(z, y), with K the finer transition. So y is kept only if coarser trajectories
 * backwards from y are given up too, which supplies the factor r(y) that balances it.
 *
 * <p>This is the integrator to build the transition on, and {@link #around} completes it.
 */
public final class Retrying implements Integrator {
  /** Each retry cuts a step into this many times as many pieces. */
  private static final int PIECES = 4;

  /** A trajectory that fails in 64 pieces a step has diverged. */
  private static final int RETRIES = 3;

  /** A range of the energy that tuned steps hardly reach, and beyond which a chain sticks. */
  private static final double ROUGH = 8;

  private final Integrator inner;
  private final boolean enabled;
  private final Point start;
  private final Point ghost;
  private int level;
  private int direction;
  private int steps;
  private double lowest;
  private double highest;

  /** Wraps an integrator. Unless {@code enabled}, every trajectory stands as it is. */
  public Retrying(Integrator inner, boolean enabled) {
    this.inner = inner;
    this.enabled = enabled;
    start = inner.newPoint();
    ghost = inner.newPoint();
  }

  /**
   * Adds retries to a transition that steps with this integrator. A draw whose first steps were too
   * long has an acceptance of zero, so that tuning keeps retries rare.
   */
  public Transition around(Transition transition) {
    return (point, stepSize, random) -> advance(transition, point, stepSize, random);
  }

  private Draw advance(
      Transition transition, Point point, double stepSize, UniformRandomProvider random) {
    inner.refresh(point, random);
    start.copyFrom(point);
    steps = 0;
    level = 0;
    direction = 1;
    Draw draw = transition.advance(point, stepSize, random);
    if (!givenUp(draw)) {
      return draw;
    }
    double acceptance = curable(draw.failure()) ? 0 : draw.acceptance();
    do {
      level++;
      point.copyFrom(start);
      draw = transition.again(point, stepSize, random);
    } while (givenUp(draw));
    int finest = level;
    direction = -1;
    for (level = 0; level < finest && !Arrays.equals(point.q, start.q); level++) {
      ghost.copyFrom(point);
      if (!givenUp(transition.again(ghost, stepSize, random))) {
        point.copyFrom(start);
      }
    }
    return new Draw(
        point.logDensity,
        acceptance,
        draw.stepSize(),
        draw.treeDepth(),
        steps,
        draw.failure(),
        point.energy());
  }

  /**
   * An edge that is met twice is a true one, which no step avoids. An irreversible step stands,
   * since one that a spot check found speaks for others that it missed.
   */
  private boolean givenUp(Draw draw) {
    Rejection failure = draw.failure();
    boolean retriable = enabled && failure != null && failure != Rejection.NOT_REVERSIBLE;
    return retriable && level < (curable(failure) ? RETRIES : 1);
  }

  private static boolean curable(@Nullable Rejection failure) {
    return failure == Rejection.ENERGY_ERROR || failure == Rejection.NO_CONVERGENCE;
  }

  @Override
  public Point newPoint() {
    return inner.newPoint();
  }

  @Override
  public @Nullable Rejection place(Point point) {
    return inner.place(point);
  }

  /** Begins a trajectory. All those of one draw share the momentum that it began with. */
  @Override
  public void refresh(Point point, UniformRandomProvider random) {
    lowest = point.energy();
    highest = lowest;
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    int pieces = Math.powExact(PIECES, level);
    for (int piece = 0; piece < pieces; piece++) {
      steps++;
      Rejection failure = inner.step(point, direction * size / pieces);
      if (failure != null) {
        return failure;
      }
    }
    // Unlike the error since the start, the range is the same from every point of the trajectory.
    lowest = Math.min(lowest, point.energy());
    highest = Math.max(highest, point.energy());
    return enabled && level == 0 && highest - lowest > ROUGH ? Rejection.ENERGY_ERROR : null;
  }
}
