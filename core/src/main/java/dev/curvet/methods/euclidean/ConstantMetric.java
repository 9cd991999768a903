package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.LowRankMap;
import dev.curvet.sparse.internal.LdlFactor;
import java.util.Arrays;

/** A constant metric M = R Rᵀ. */
public interface ConstantMetric {
  /** Writes p = R z, which turns standard normal draws into a momentum from N(0, M). */
  void momentum(double[] z, double[] p);

  /** Writes v = M⁻¹ p. */
  void velocity(double[] p, double[] v);

  /** Writes Rᵀ v, whose length is that of v in the metric's norm. */
  void whiten(double[] v, double[] result);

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

      @Override
      public void whiten(double[] v, double[] result) {
        momentum(v, result);
      }
    };
  }

  /** Returns the inverse of the frame's covariance. */
  static ConstantMetric dense(AffineMap frame) {
    double[] white = new double[frame.size()];
    var centred = new AffineMap(new double[frame.size()], frame.root());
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

      @Override
      public void whiten(double[] v, double[] result) {
        centred.whiten(v, result, 0);
      }
    };
  }

  /** Returns the inverse of the map's covariance D S² D. */
  static ConstantMetric lowRank(LowRankMap map) {
    double[] scales = map.scales();
    double[] zero = new double[scales.length];
    double[] stretches = map.stretches();
    var centred = new LowRankMap(zero, scales, map.directions(), stretches);
    var squared =
        new LowRankMap(
            zero, scales, map.directions(), Arrays.stream(stretches).map(s -> s * s).toArray());
    var inverse =
        new LowRankMap(
            zero,
            Arrays.stream(scales).map(s -> 1 / s).toArray(),
            map.directions(),
            Arrays.stream(stretches).map(s -> 1 / s).toArray());
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        inverse.multiply(z, p, 0);
      }

      @Override
      public void velocity(double[] p, double[] v) {
        for (int i = 0; i < p.length; i++) {
          v[i] = p[i] * scales[i];
        }
        squared.multiply(v, v, 0);
      }

      @Override
      public void whiten(double[] v, double[] result) {
        centred.whiten(v, result, 0);
      }
    };
  }

  /** Returns the matrix that the factor holds. */
  static ConstantMetric sparse(LdlFactor factor) {
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        factor.multiplyRoot(z, p);
      }

      @Override
      public void velocity(double[] p, double[] v) {
        factor.solve(p, v);
      }

      @Override
      public void whiten(double[] v, double[] result) {
        factor.multiplyRootTransposed(v, result);
      }
    };
  }

  /** Returns R N Rᵀ, where the factor holds R Rᵀ and N is a metric for what that leaves. */
  static ConstantMetric within(LdlFactor factor, ConstantMetric inner, int dimension) {
    double[] white = new double[dimension];
    double[] moved = new double[dimension];
    return new ConstantMetric() {
      @Override
      public void momentum(double[] z, double[] p) {
        inner.momentum(z, white);
        factor.multiplyRoot(white, p);
      }

      @Override
      public void velocity(double[] p, double[] v) {
        factor.solveRoot(p, white);
        inner.velocity(white, moved);
        factor.solveRootTransposed(moved, v);
      }

      @Override
      public void whiten(double[] v, double[] result) {
        factor.multiplyRootTransposed(v, white);
        inner.whiten(white, result);
      }
    };
  }
}
