package dev.curvet.cli.check;

import java.util.Arrays;

/**
 * Judges the claimed slopes of several functions of one step length, by central differences.
 *
 * <p>No one step suits every function, so each is tried on a ladder of steps with Richardson's
 * extrapolation. A claim holds if any rung reproduces it, or if it is within the error of the most
 * reliable rung.
 */
final class Differences {
  /** Several functions of a step from one point. */
  interface Functions {
    /** Writes the values, and the sizes to which their rounding errors are proportional. */
    void at(double step, double[] values, double[] sizes);
  }

  private static final double FIRST_STEP = 1e-2;
  private static final double SHRINK = 4;
  private static final int RUNGS = 11;
  private static final double AGREEMENT = 1e-6;
  private static final double SAFETY = 10;

  private final double[] claims;
  private final double[] estimates;
  private final double[] errors;
  private final boolean[] reproduced;

  Differences(Functions functions, double[] claims) {
    int n = claims.length;
    this.claims = claims;
    estimates = unknown(n);
    errors = unknown(n);
    reproduced = new boolean[n];
    double[] ahead = new double[n];
    double[] behind = new double[n];
    double[] sizesAhead = new double[n];
    double[] sizesBehind = new double[n];
    double[] lastSlope = unknown(n);
    double[] lastEstimate = unknown(n);
    double step = FIRST_STEP;
    for (int rung = 0, open = n; rung < RUNGS && open > 0; rung++, step /= SHRINK) {
      functions.at(step, ahead, sizesAhead);
      functions.at(-step, behind, sizesBehind);
      for (int i = 0; i < n; i++) {
        if (reproduced[i]) {
          continue;
        }
        double slope = (ahead[i] - behind[i]) / (2 * step);
        double estimate = slope + (slope - lastSlope[i]) / (SHRINK * SHRINK - 1);
        double rounding = Math.ulp(1.0) * (sizesAhead[i] + sizesBehind[i]) / step;
        double error = Math.abs(estimate - lastEstimate[i]) + rounding;
        reproduced[i] =
            Double.isFinite(claims[i])
                && Math.abs(estimate - claims[i]) <= AGREEMENT * Math.abs(claims[i]);
        open -= reproduced[i] ? 1 : 0;
        if (reproduced[i] || (Double.isFinite(error) && !(errors[i] <= error))) {
          estimates[i] = estimate;
          errors[i] = error;
        }
        lastSlope[i] = slope;
        lastEstimate[i] = estimate;
      }
    }
  }

  double claim(int i) {
    return claims[i];
  }

  double estimate(int i) {
    return estimates[i];
  }

  boolean isWrong(int i) {
    double allowed = AGREEMENT * Math.abs(claims[i]) + SAFETY * errors[i];
    return !Double.isFinite(claims[i])
        || (!reproduced[i] && Math.abs(estimates[i] - claims[i]) > allowed);
  }

  /** Returns whether rounding or the edge of the support hid the slope, so that any would pass. */
  boolean isUnresolved(int i) {
    return !reproduced[i]
        && !isWrong(i)
        && !(SAFETY * errors[i] <= Math.max(1e-2 * Math.abs(claims[i]), 1e-5));
  }

  private static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
