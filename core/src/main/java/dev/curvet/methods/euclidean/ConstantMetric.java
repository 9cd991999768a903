package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.sparse.internal.Factor;

/** A constant metric M. */
public interface ConstantMetric {
  /** Turns standard normal draws into a momentum from N(0, M). */
  void momentum(double[] z, double[] p);

  /** Writes v = M⁻¹ p. */
  void velocity(double[] p, double[] v);

  /** Returns the mass matrix that suits independent coordinates with these standard deviations. */
  static ConstantMetric diagonal(double[] scales) {
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        for (int i = 0; i < p.length; i++) {
          p[i] = z[i] / scales[i];
        }
      }

      @Override
      public void velocity(double[] p, double[] v) {
        for (int i = 0; i < p.length; i++) {
          v[i] = p[i] * scales[i] * scales[i];
        }
      }
    };
  }

  /** Returns the inverse of the frame's covariance. */
  static ConstantMetric dense(AffineMap frame) {
    double[] white = new double[frame.size()];
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        frame.solveTransposed(z, p);
      }

      @Override
      public void velocity(double[] p, double[] v) {
        frame.multiplyTransposed(p, white, 0);
        frame.multiply(white, v, 0);
      }
    };
  }

  /** Returns the matrix that the factor holds. */
  static ConstantMetric sparse(Factor factor) {
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        factor.multiplyRoot(z, p);
      }

      @Override
      public void velocity(double[] p, double[] v) {
        factor.solve(p, v);
      }
    };
  }
}
