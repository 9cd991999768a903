package dev.curvet.dynamics;

/** A point of phase space, with what its integrator has worked out about it. */
public final class Point {
  /** A trajectory whose energy rises by more than this has diverged. */
  public static final double MAX_ENERGY_ERROR = 1000;

  /** The position, in the integrator's coordinates. */
  public final double[] q;

  /** The position in the target's coordinates: the same array, unless a map lies between. */
  public final double[] x;

  /** The momentum. */
  public final double[] p;

  /** The velocity. It is the same array as the momentum under a unit mass matrix. */
  public final double[] v;

  /** The negative gradient of the potential with respect to {@link #q}. */
  public final double[] force;

  /** Where the transport map factored the Hessian; empty for other integrators. */
  public final double[] anchor;

  public double logDensity;
  public double potential;
  public double kinetic;

  private Point(int dimension, boolean transported) {
    q = new double[dimension];
    p = new double[dimension];
    force = new double[dimension];
    x = transported ? new double[dimension] : q;
    v = transported ? p : new double[dimension];
    anchor = new double[transported ? dimension : 0];
  }

  public static Point plain(int dimension) {
    return new Point(dimension, false);
  }

  public static Point transported(int dimension) {
    return new Point(dimension, true);
  }

  public double energy() {
    return potential + kinetic;
  }

  public void copyFrom(Point other) {
    Vectors.copy(other.q, q);
    Vectors.copy(other.p, p);
    Vectors.copy(other.force, force);
    if (anchor.length > 0) {
      Vectors.copy(other.x, x);
      Vectors.copy(other.anchor, anchor);
    } else {
      Vectors.copy(other.v, v);
    }
    logDensity = other.logDensity;
    potential = other.potential;
    kinetic = other.kinetic;
  }
}
