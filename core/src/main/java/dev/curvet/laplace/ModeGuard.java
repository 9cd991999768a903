package dev.curvet.laplace;

import dev.curvet.dynamics.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Looks for a second conditional mode of the latents. With two, the transport map depends on the
 * path that led to θ, or hides one of them, and the draws may be biased.
 */
public final class ModeGuard {
  /** Two modes further apart than this, in conditional standard deviations, are different. */
  private static final double SAME_MODE = 0.05;

  /** Searches start up to this many standard deviations away, as far as an outlier may lie. */
  public static final double WIDEST = 100;

  private static final int MAX_ITERATIONS = 60;

  private final ModeFinder finder;
  private final double[] z;
  private final double[] direction;
  private final double[] other;
  private final double[] difference;

  public ModeGuard(ModeFinder finder, int dimension) {
    this.finder = finder;
    z = new double[finder.latents()];
    direction = new double[dimension];
    other = new double[dimension];
    difference = new double[dimension];
  }

  /**
   * Searches again from two opposite random points, {@code spread} standard deviations from the
   * anchor in each latent. Returns the latent that differs most if that finds another mode, and
   * otherwise -1.
   */
  public int probe(double[] anchor, double spread, UniformRandomProvider random) {
    if (finder.gaussian() || z.length == 0 || finder.returnTo(anchor) != null) {
      return -1;
    }
    Vectors.normals(random, z);
    finder.factor().solveRootTransposed(z, direction);
    int latent = searchFrom(anchor, spread);
    return latent >= 0 ? latent : searchFrom(anchor, -spread);
  }

  /** Probes at every distance, and returns the latent that a second mode moves most, or -1. */
  public static int survey(ModeFinder finder, double[] anchor, UniformRandomProvider random) {
    var guard = new ModeGuard(finder, anchor.length);
    for (double spread = 2; spread <= WIDEST; spread *= 1.4) {
      int latent = guard.probe(anchor, spread, random);
      if (latent >= 0) {
        return latent;
      }
    }
    return -1;
  }

  private int searchFrom(double[] anchor, double distance) {
    Vectors.add(anchor, distance, direction, other);
    if (finder.search(other, MAX_ITERATIONS) != null) {
      return -1;
    }
    Vectors.add(other, -1, anchor, difference);
    finder.factor().multiplyRootTransposed(difference, z);
    if (Vectors.dot(z, z) < SAME_MODE * SAME_MODE) {
      return -1;
    }
    int furthest = 0;
    for (int i = 1; i < z.length; i++) {
      if (Math.abs(difference[i]) > Math.abs(difference[furthest])) {
        furthest = i;
      }
    }
    return furthest;
  }
}
