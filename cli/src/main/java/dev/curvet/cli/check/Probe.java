package dev.curvet.cli.check;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A target's derivatives at one point, each set beside the differences of the order below.
 *
 * <p>The functions that are differenced along a direction are, in order: the d elements of the
 * negative gradient, the log density, uᵀ A u and Σ w A, for the negative Hessian A and random u and
 * w. Their slopes are what the Hessian, the gradient and the two third-order calls claim.
 */
final class Probe {
  private final Evaluator evaluator;
  private final Pattern pattern;
  private final boolean hasHessian;
  private final int d;
  private final double[] x;
  private final double[] gradient;
  private final double[] hessian;

  /** For each third-order call, the weights of A's entries, and the gradient that it claims. */
  private final double[][] weights;

  private final double[][] third;
  private final double[] moved;
  private final double[] movedGradient;
  private final double[] movedHessian;

  Probe(
      Evaluator evaluator,
      Pattern pattern,
      boolean hasHessian,
      double[] x,
      RandomGenerator random) {
    this.evaluator = evaluator;
    this.pattern = pattern;
    this.hasHessian = hasHessian;
    this.x = x;
    d = x.length;
    int entries = pattern.entryCount();
    moved = new double[d];
    movedGradient = new double[d];
    movedHessian = new double[entries];
    gradient = unwritten(d);
    hessian = unwritten(entries);
    third = new double[][] {unwritten(d), unwritten(d)};
    weights = new double[2][entries];
    double[] u = new double[d];
    Arrays.setAll(u, _ -> clearOfZero(random));
    for (int k = 0; k < entries; k++) {
      int i = pattern.row(k);
      int j = pattern.column(k);
      weights[0][k] = (i == j ? 1 : 2) * u[i] * u[j];
      weights[1][k] = clearOfZero(random);
    }
    evaluator.logDensity(x.clone(), gradient);
    if (hasHessian) {
      evaluator.negativeHessian(x.clone(), hessian);
      evaluator.thirdAlong(x.clone(), u, third[0]);
      evaluator.thirdAgainst(x.clone(), weights[1].clone(), third[1]);
    }
  }

  static double clearOfZero(RandomGenerator random) {
    return random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
  }

  /** Returns the index of a derivative's first function; the Hessian has d, and the others one. */
  int first(Derivative derivative) {
    return switch (derivative) {
      case HESSIAN -> 0;
      case GRADIENT -> d;
      case THIRD_ALONG -> d + 1;
      case THIRD_AGAINST -> d + 2;
    };
  }

  Differences along(double[] direction) {
    double[] claims = new double[d + 3];
    for (int k = 0; k < hessian.length; k++) {
      int i = pattern.row(k);
      int j = pattern.column(k);
      claims[i] += product(hessian[k], direction[j]);
      claims[j] += i == j ? 0 : product(hessian[k], direction[i]);
    }
    for (int i = 0; i < d; i++) {
      claims[d] += product(gradient[i], direction[i]);
      claims[d + 1] += product(third[0][i], direction[i]);
      claims[d + 2] += product(third[1][i], direction[i]);
    }
    return new Differences((step, values, sizes) -> at(direction, step, values, sizes), claims);
  }

  private void at(double[] direction, double step, double[] values, double[] sizes) {
    Arrays.setAll(moved, i -> x[i] + step * direction[i]);
    Arrays.fill(movedGradient, 0);
    values[d] = evaluator.logDensity(moved, movedGradient);
    if (!Double.isFinite(values[d])) {
      Arrays.fill(values, Double.NaN);
      return;
    }
    sizes[d] = Math.abs(values[d]);
    for (int i = 0; i < d; i++) {
      values[i] = -movedGradient[i];
      sizes[i] = 1 + Math.abs(values[i]);
    }
    Arrays.fill(movedHessian, 0);
    if (hasHessian) {
      evaluator.negativeHessian(moved, movedHessian);
    }
    for (int call = 0; call < 2; call++) {
      // Entries that did not move cancel exactly, and add no rounding error.
      double change = 0;
      double size = 1;
      for (int k = 0; k < hessian.length; k++) {
        if (movedHessian[k] != hessian[k]) {
          change += weights[call][k] * (movedHessian[k] - hessian[k]);
          size += Math.abs(hessian[k]);
        }
      }
      values[d + 1 + call] = change;
      sizes[d + 1 + call] = size;
    }
  }

  /** A NaN is blamed only on a direction that moves its coordinate. */
  private static double product(double derivative, double move) {
    return move == 0 ? 0 : derivative * move;
  }

  /** An evaluator must overwrite its output, and NaN shows where it did not. */
  private static double[] unwritten(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
