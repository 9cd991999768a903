package dev.curvet.start;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.TransportMap;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The parameters' marginal potential under the Laplace approximation, which is the transport map's
 * potential at z = 0, seen from a base point. Unlike the joint density it has no funnel.
 */
public final class MarginalPotential {
  /** A sum of many terms is known to about this share of its size. */
  private static final double ROUNDING = 1e-10;

  /** Nats for each latent by which a sound approximation's draws may miss their density. */
  private static final double SHORTFALL = 3;

  private final TransportMap map;
  private final Runnable poll;
  private final int latents;
  private final int size;
  private final Point base;
  private final Point trial;
  private final double[] white;

  /** Takes what to call before each evaluation, which may throw to cancel. */
  public MarginalPotential(TransportMap map, Runnable poll) {
    this.map = map;
    this.poll = poll;
    latents = map.finder().latents();
    base = map.newPoint();
    trial = map.newPoint();
    size = base.q.length - latents;
    white = new double[latents];
  }

  /**
   * From the next {@link #moveTo} on, holds the latents at a typical draw, which shuns their folds.
   */
  void scatterLatents(UniformRandomProvider random) {
    Vectors.normals(random, white);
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
    System.arraycopy(white, 0, trial.q, 0, latents);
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

  /**
   * Returns whether the latents' Gaussian at the base describes them. Where their mode is about to
   * vanish, its curvature does too, and the approximation claims a mass that is not there. Its
   * draws then fall far below the density that it promises them.
   */
  boolean isCredible(UniformRandomProvider random) {
    trial.copyFrom(base);
    double[] z = new double[latents];
    Vectors.normals(random, z);
    System.arraycopy(z, 0, trial.q, 0, latents);
    return map.place(trial) == null
        && trial.potential - base.potential - Vectors.dot(z, z) / 2 <= SHORTFALL * (latents + 1);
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
