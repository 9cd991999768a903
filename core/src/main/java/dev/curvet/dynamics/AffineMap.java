package dev.curvet.dynamics;

import java.util.Arrays;

/**
 * The affine map θ = centre + C w, under which a standard normal w has covariance C Cᵀ. C is lower
 * triangular, so its solves are accurate whatever the units of θ. Methods with an offset work on
 * the tail of longer vectors.
 */
public final class AffineMap {
  public static final AffineMap EMPTY = new AffineMap(new double[0], new double[0]);

  private final double[] centre;
  private final double[] root;
  private final int size;

  /** Keeps both arrays, which must not change; {@code root} is C by rows, zeros included. */
  public AffineMap(double[] centre, double[] root) {
    this.centre = centre;
    this.root = root;
    size = centre.length;
  }

  /** Returns a frame of independent coordinates with these standard deviations. */
  public static AffineMap diagonal(double[] centre, double[] scales) {
    double[] root = new double[centre.length * centre.length];
    for (int i = 0; i < centre.length; i++) {
      root[i * centre.length + i] = scales[i];
    }
    return new AffineMap(centre, root);
  }

  /** Returns the map of unit scales around the tail of x, from the offset on. */
  public static AffineMap around(double[] x, int offset) {
    double[] ones = new double[x.length - offset];
    Arrays.fill(ones, 1);
    return diagonal(Arrays.copyOfRange(x, offset, x.length), ones);
  }

  public int size() {
    return size;
  }

  public double[] centre() {
    return centre;
  }

  public double[] root() {
    return root;
  }

  /** Returns an element of C Cᵀ. */
  public double covariance(int i, int j) {
    double sum = 0;
    for (int k = 0; k <= Math.min(i, j); k++) {
      sum += root[i * size + k] * root[j * size + k];
    }
    return sum;
  }

  /** Returns log |C|. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += Math.log(root[i * size + i]);
    }
    return sum;
  }

  /** Writes θ = centre + C w. */
  public void colour(double[] w, double[] theta, int offset) {
    multiply(w, theta, offset);
    for (int i = 0; i < size; i++) {
      theta[offset + i] += centre[i];
    }
  }

  /** Writes w = C⁻¹ (θ − centre). */
  public void whiten(double[] theta, double[] w, int offset) {
    for (int i = 0; i < size; i++) {
      double sum = theta[offset + i] - centre[i];
      for (int j = 0; j < i; j++) {
        sum -= root[i * size + j] * w[offset + j];
      }
      w[offset + i] = sum / root[i * size + i];
    }
  }

  /** Writes C w. */
  public void multiply(double[] w, double[] result, int offset) {
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += root[i * size + j] * w[offset + j];
      }
      result[offset + i] = sum;
    }
  }

  /** Writes Cᵀ g, which turns a gradient in θ into one in w. */
  public void multiplyTransposed(double[] g, double[] result, int offset) {
    for (int i = 0; i < size; i++) {
      double element = g[offset + i];
      result[offset + i] = 0;
      for (int j = 0; j <= i; j++) {
        result[offset + j] += root[i * size + j] * element;
      }
    }
  }

  /** Writes C⁻ᵀ z. */
  public void solveTransposed(double[] z, double[] result) {
    Vectors.copy(z, result);
    for (int i = size - 1; i >= 0; i--) {
      result[i] /= root[i * size + i];
      for (int j = 0; j < i; j++) {
        result[j] -= root[i * size + j] * result[i];
      }
    }
  }
}
