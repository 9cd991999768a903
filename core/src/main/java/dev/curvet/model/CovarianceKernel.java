package dev.curvet.model;

import dev.curvet.dense.Covariance;
import dev.curvet.model.symbolic.Tensor;

/**
 * The covariance function of a Gaussian process: sd² times a correlation that falls with r, the
 * distance in length scales. Give one length scale, or one for each dimension.
 */
public final class CovarianceKernel {
  private final Covariance covariance;

  private CovarianceKernel(Covariance covariance) {
    this.covariance = covariance;
  }

  /** The correlation exp(−r² / 2). */
  public static CovarianceKernel squaredExponential(Number sd, Number... lengths) {
    return new CovarianceKernel(
        Covariance.squaredExponential(Real.unwrap(sd), Reals.of(lengths).tensor()));
  }

  /** Matérn's correlation, for a smoothness of 0.5, which is exp(−r), 1.5 or 2.5. */
  public static CovarianceKernel matern(double smoothness, Number sd, Number... lengths) {
    return new CovarianceKernel(
        Covariance.matern(smoothness, Real.unwrap(sd), Reals.of(lengths).tensor()));
  }

  /** The correlation exp(−2 sin²(π distance / period) / length²). */
  public static CovarianceKernel periodic(Number sd, Number length, Number period) {
    return new CovarianceKernel(
        Covariance.periodic(Real.unwrap(sd), Real.unwrap(length), Real.unwrap(period)));
  }

  /** Returns the covariance matrix of points on a line. */
  public RealMatrix among(Reals points) {
    return RealMatrix.wrap(covariance.among(points.tensor()));
  }

  /** Returns the covariance matrix of the points that are the rows of a matrix. */
  public RealMatrix among(RealMatrix points) {
    return RealMatrix.wrap(covariance.among(points.tensor));
  }

  /** Returns the covariance of each of the first points, as a row, with each of the second. */
  public RealMatrix between(Reals first, Reals second) {
    return between(first.tensor(), second.tensor());
  }

  /** As {@link #between(Reals, Reals)}, for points that are the rows of matrices. */
  public RealMatrix between(RealMatrix first, RealMatrix second) {
    return between(first.tensor, second.tensor);
  }

  private RealMatrix between(Tensor first, Tensor second) {
    return RealMatrix.wrap(covariance.between(first, second));
  }
}
