package dev.curvet.tuning;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.SymmetricMatrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a Gaussian to a window of draws and their gradients, by least Fisher divergence: the
 * covariance S with S Cov(g) S = Cov(x). For a Gaussian target that is exact after as few draws as
 * there are dimensions, so warm-up can be far shorter than with Cov(x) alone.
 */
public final class GaussianFit {
  /** How many draws the frame in use counts for, against the correlations of a short window. */
  private static final double PRIOR = 5;

  private final Running positions;
  private final Running forces;

  /** A mean with sums of squared deviations, or of all their products. */
  private static final class Running {
    final double[] mean;
    final double[] squares;
    final DMatrixRMaj products;
    final double[] deviation;
    int count;

    Running(int size, boolean dense) {
      mean = new double[size];
      squares = new double[size];
      deviation = new double[size];
      products = dense ? new DMatrixRMaj(size, size) : new DMatrixRMaj(0, 0);
    }

    void add(double[] values, int offset) {
      count++;
      double weight = 1 - 1.0 / count;
      for (int i = 0; i < mean.length; i++) {
        deviation[i] = values[offset + i] - mean[i];
        mean[i] += deviation[i] / count;
        squares[i] += weight * deviation[i] * deviation[i];
      }
      for (int i = 0; i < products.numRows; i++) {
        for (int j = 0; j < mean.length; j++) {
          products.data[i * mean.length + j] += weight * (deviation[i] * deviation[j]);
        }
      }
    }

    /** Returns the scaled products, with the diagonal raised in proportion. */
    DMatrixRMaj shrunk(double[] scales) {
      DMatrixRMaj result = products.copy();
      CommonOps_DDRM.multRows(scales, result);
      CommonOps_DDRM.multCols(result, scales);
      for (int i = 0; i < scales.length; i++) {
        result.set(i, i, result.get(i, i) * (1 + PRIOR / count));
      }
      return SymmetricMatrices.symmetrised(result);
    }
  }

  public GaussianFit(int size, boolean dense) {
    positions = new Running(size, dense);
    forces = new Running(size, dense);
  }

  /** Adds a draw and the gradient of the log density there, each from {@code offset} on. */
  public void add(double[] position, double[] force, int offset) {
    positions.add(position, offset);
    forces.add(force, offset);
  }

  /**
   * Returns the fitted standard deviation of a coordinate, or the fallback if the draws tell
   * nothing.
   */
  public double scale(int i, double fallback) {
    double scale = Math.sqrt(Math.sqrt(positions.squares[i] / forces.squares[i]));
    if (scale > 0 && Double.isFinite(scale)) {
      return scale;
    }
    // A constant gradient, as under a flat or exponential density, leaves only the spread.
    return spread(i) > 0 ? Math.max(spread(i), fallback) : fallback;
  }

  /** Returns the standard deviation of a coordinate's draws. */
  double spread(int i) {
    return Math.sqrt(positions.squares[i] / positions.count);
  }

  double meanForce(int i) {
    return forces.mean[i];
  }

  /** Returns the S with S Cov(g) S = Cov(x). */
  static DMatrixRMaj between(DMatrixRMaj draws, DMatrixRMaj gradients) {
    DMatrixRMaj inner =
        SymmetricMatrices.sandwich(SymmetricMatrices.map(gradients, Math::sqrt), draws);
    return SymmetricMatrices.sandwich(
        SymmetricMatrices.map(gradients, value -> 1 / Math.sqrt(value)),
        SymmetricMatrices.map(inner, Math::sqrt));
  }

  /** Returns the fitted frame, given the one in whose coordinates the window was recorded. */
  public AffineMap refine(AffineMap frame) {
    int size = frame.size();
    if (size == 0 || positions.count < 3) {
      return frame;
    }
    double[] scales = new double[size];
    double[] inverses = new double[size];
    for (int i = 0; i < size; i++) {
      scales[i] = scale(i, 1);
      inverses[i] = 1 / scales[i];
    }
    DMatrixRMaj covariance = between(positions.shrunk(inverses), forces.shrunk(scales));
    // The mean gradient corrects the mean draw, exactly so for a Gaussian.
    double[] mean = positions.mean.clone();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        mean[i] += scales[i] * covariance.get(i, j) * scales[j] * forces.mean[j];
      }
    }
    double[] centre = new double[size];
    frame.colour(mean, centre, 0);
    AffineMap fitted = SymmetricMatrices.refine(frame, centre, scales, covariance);
    if (fitted == null) {
      frame.colour(positions.mean, centre, 0);
      fitted = SymmetricMatrices.refine(frame, centre, scales, CommonOps_DDRM.identity(size));
    }
    return fitted == null ? frame : fitted;
  }
}
