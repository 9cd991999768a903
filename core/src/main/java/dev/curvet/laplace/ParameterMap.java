package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;

/**
 * A smooth, invertible map θ(w) under which w is nearly standard normal. Each method works on the
 * tail of longer vectors, from the offset on. A map may own workspace, and then serves one thread.
 */
public interface ParameterMap {
  ParameterMap IDENTITY =
      new ParameterMap() {
        @Override
        public void apply(double[] w, double[] theta, int offset) {
          System.arraycopy(w, offset, theta, offset, theta.length - offset);
        }

        @Override
        public void invert(double[] theta, double[] w, int offset) {
          apply(theta, w, offset);
        }

        @Override
        public double pullBack(double[] w, double[] gradient, double[] force, int offset) {
          apply(gradient, force, offset);
          return 0;
        }
      };

  /** Writes θ(w). */
  void apply(double[] w, double[] theta, int offset);

  /** Writes the w that gives θ. */
  void invert(double[] theta, double[] w, int offset);

  /**
   * Turns the gradient of a log density in θ, which it may overwrite, into that of the log density
   * in w. Returns the log Jacobian that separates the two, up to a constant.
   */
  double pullBack(double[] w, double[] gradient, double[] force, int offset);

  static ParameterMap of(AffineMap frame) {
    return new ParameterMap() {
      @Override
      public void apply(double[] w, double[] theta, int offset) {
        frame.colour(w, theta, offset);
      }

      @Override
      public void invert(double[] theta, double[] w, int offset) {
        frame.whiten(theta, w, offset);
      }

      @Override
      public double pullBack(double[] w, double[] gradient, double[] force, int offset) {
        frame.multiplyTransposed(gradient, force, offset);
        return 0;
      }
    };
  }
}
