package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Undoes steps of the implicit integrator, and fails those that do not come back. An implicit step
 * can have several solutions, so only this makes it exact (Lelièvre, Santet and Stoltz, arXiv
 * 2303.15918). Checking every step doubles the cost; checking a random share shows whether that is
 * needed.
 */
public final class ReverseCheck implements Integrator {
  /** In local standard deviations: far above the solver's error, far below another solution. */
  private static final double SAME_POINT = 1e-2;

  private final ImplicitLeapfrog inner;
  private final double share;
  private final Point before;
  private final Point back;
  private final double[] firstUnsolved;
  private boolean unsolved;
  private @Nullable UniformRandomProvider random;

  public ReverseCheck(ImplicitLeapfrog inner, double share) {
    this.inner = inner;
    this.share = share;
    before = inner.newPoint();
    back = inner.newPoint();
    firstUnsolved = new double[back.q.length];
  }

  @Override
  public Point newPoint() {
    return inner.newPoint();
  }

  @Override
  public @Nullable Rejection place(Point point) {
    return inner.place(point);
  }

  @Override
  public void refresh(Point point, UniformRandomProvider source) {
    random = source;
    unsolved = false;
    inner.refresh(point, source);
  }

  @Override
  public long iterations() {
    return inner.iterations();
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    before.copyFrom(point);
    Rejection failure = inner.step(point, size);
    if (failure == Rejection.NO_CONVERGENCE && !unsolved) {
      unsolved = true;
      Vectors.copy(before.q, firstUnsolved);
    }
    if (failure != null || (random != null && random.nextDouble() >= share)) {
      return failure;
    }
    back.copyFrom(point);
    boolean returned = inner.step(back, -size) == null && inner.distanceTo(before.q) < SAME_POINT;
    return returned ? null : Rejection.NOT_REVERSIBLE;
  }

  /** Returns where a step first failed to converge since the last new momentum, if one did. */
  double @Nullable [] firstUnsolved() {
    return unsolved ? firstUnsolved : null;
  }
}
