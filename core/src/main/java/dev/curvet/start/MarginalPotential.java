package dev.curvet.start;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.TransportMap;
import java.util.Arrays;

/**
 * The parameters' marginal potential under the Laplace approximation, which is the transport map's
 * potential at z = 0, seen from a base point. Unlike the joint density it has no funnel.
 */
public final class MarginalPotential {
  /** A sum of many terms is known to about this share of its size. */
  private static final double ROUNDING = 1e-10;

  private final TransportMap map;
  private final Runnable poll;
  private final int latents;
  private final int size;
  private final Point base;
  private final Point trial;

  /** Takes what to call before each evaluation, which may throw to cancel. */
  public MarginalPotential(TransportMap map, Runnable poll) {
    this.map = map;
    this.poll = poll;
    latents = map.finder().latents();
    base = map.newPoint();
    trial = map.newPoint();
    size = base.q.length - latents;
  }

  /** Returns the number of parameters. */
  public int size() {
    return size;
  }

  /** Returns the base, whose q holds the parameters in the map's coordinates. */
  public Point base() {
    return base;
  }

  /** Moves the base to the parameters of x, and returns whether its latents lead to a mode. */
  public boolean moveTo(double[] x) {
    poll.run();
    Vectors.copy(x, trial.anchor);
    if (map.enter(x, trial) != null) {
      return false;
    }
    Arrays.fill(trial.q, 0, latents, 0);
    if (map.place(trial) != null || !finite(trial)) {
      return false;
    }
    accept();
    return true;
  }

  /**
   * Evaluates base + length · direction. Returns the rise of the potential, infinite if invalid.
   */
  double probe(double length, double[] direction) {
    poll.run();
    trial.copyFrom(base);
    for (int j = 0; j < size; j++) {
      trial.q[latents + j] += length * direction[j];
    }
    return map.follow(trial) == null && finite(trial)
        ? trial.potential - base.potential
        : Double.POSITIVE_INFINITY;
  }

  /** Makes the last probe the base. */
  void accept() {
    base.copyFrom(trial);
  }

  /** Returns the rise below which rounding hides its sign. */
  double noise() {
    return ROUNDING * Math.abs(base.potential);
  }

  double[] position() {
    return tail(base.q);
  }

  double[] force() {
    return tail(base.force);
  }

  double[] probed() {
    return trial.x.clone();
  }

  double[] probedForce() {
    return tail(trial.force);
  }

  private double[] tail(double[] vector) {
    return Arrays.copyOfRange(vector, latents, latents + size);
  }

  private static boolean finite(Point point) {
    return Double.isFinite(point.potential) && Vectors.firstNotFinite(point.force) < 0;
  }
}
