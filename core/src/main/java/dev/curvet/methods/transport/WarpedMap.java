package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ParameterMap;

/** θ = f(centre + C w): a correlation of the parameters, and then a {@link Warp} of each. */
public final class WarpedMap implements ParameterMap {
  private final AffineMap frame;
  private final Warp warp;
  private final double[] eta;

  /** Prepares for vectors of this length. */
  public WarpedMap(AffineMap frame, Warp warp, int dimension) {
    this.frame = frame;
    this.warp = warp;
    eta = new double[dimension];
  }

  @Override
  public void apply(double[] w, double[] theta, int offset) {
    frame.colour(w, theta, offset);
    warp.apply(theta, offset);
  }

  @Override
  public void invert(double[] theta, double[] w, int offset) {
    Vectors.copy(theta, eta);
    warp.invert(eta, offset);
    frame.whiten(eta, w, offset);
  }

  @Override
  public double pullBack(double[] w, double[] gradient, double[] force, int offset) {
    frame.colour(w, eta, offset);
    double logJacobian = warp.pullBack(eta, gradient, offset);
    frame.multiplyTransposed(gradient, force, offset);
    return logJacobian;
  }
}
