package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A Hamiltonian with a reversible, volume-preserving step. It owns its workspace, so it serves one
 * thread. A method returns null on success; after a failure the point is undefined.
 */
public interface Integrator {
  Point newPoint();

  /** Evaluates all that depends on the point's position. */
  @Nullable Rejection place(Point point);

  /** Places the point at {@code x}, given in the target's coordinates. */
  default @Nullable Rejection enter(double[] x, Point point) {
    Vectors.copy(x, point.q);
    return place(point);
  }

  /** Gives a placed point a new momentum, drawn from the metric at its position. */
  void refresh(Point point, UniformRandomProvider random);

  /** Moves the point by one step, which may be negative. Allocates nothing. */
  @Nullable Rejection step(Point point, double size);

  /** Returns how many iterations its solvers have taken so far. */
  default long iterations() {
    return 0;
  }
}
