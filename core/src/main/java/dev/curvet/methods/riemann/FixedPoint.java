package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Vectors;

/**
 * Steers an iteration y ← f(y): decides when it has converged or failed, and speeds it up by
 * Anderson acceleration of depth one. The error usually lies along one direction, that of a
 * regularised pivot, and a secant step removes it.
 */
final class FixedPoint {
  enum Verdict {
    CONVERGED,
    GO_ON,
    FAILED
  }

  private final double squaredTolerance;
  private final int maxIterations;
  private final double[] lastImage;
  private final double[] lastResidual;
  private int iteration;
  private double first;
  private double last;
  private double latest;
  private double contraction;

  FixedPoint(int dimension, double tolerance, int maxIterations) {
    squaredTolerance = tolerance * tolerance;
    this.maxIterations = maxIterations;
    lastImage = new double[dimension];
    lastResidual = new double[dimension];
  }

  void begin() {
    iteration = 0;
    contraction = 0;
  }

  /**
   * Returns the factor by which the first, plain iteration shrank the residual; zero if it was the
   * last.
   */
  double contraction() {
    return contraction;
  }

  /** Counts an iteration, given the squared length of f(y) − y in the metric's norm. */
  Verdict judge(double squaredResidual) {
    if (iteration++ == 0) {
      first = squaredResidual;
    } else if (iteration == 2) {
      contraction = Math.sqrt(Math.abs(squaredResidual / first));
    }
    last = latest;
    latest = squaredResidual;
    if (Math.abs(squaredResidual) <= squaredTolerance) {
      return Verdict.CONVERGED;
    }
    boolean hopeful = iteration < maxIterations && squaredResidual < 1e4 * first;
    return hopeful ? Verdict.GO_ON : Verdict.FAILED;
  }

  /**
   * Writes the next iterate, given f(y) and two forms of the residual whose inner product is what
   * {@link #judge} was told. Returns the weight that it gave to the previous image.
   */
  double next(double[] image, double[] residual, double[] dual, double[] y) {
    double mix = 0;
    if (iteration > 1) {
      double cross = Vectors.dot(lastResidual, dual);
      double best = (latest - cross) / (latest - 2 * cross + last);
      // A long secant step could reach another solution than plain iteration does.
      mix = Math.abs(best) < 2 ? best : 0;
    }
    mix(image, mix, lastImage, y);
    Vectors.copy(residual, lastResidual);
    return mix;
  }

  /** Writes a mixture of an image and the one before it, which it then replaces. */
  static void mix(double[] image, double weight, double[] before, double[] result) {
    if (weight == 0) {
      Vectors.copy(image, result);
    } else {
      for (int i = 0; i < result.length; i++) {
        result[i] = image[i] + weight * (before[i] - image[i]);
      }
    }
    Vectors.copy(image, before);
  }
}
