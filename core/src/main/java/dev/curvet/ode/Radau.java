package dev.curvet.ode;

import dev.curvet.dense.Lu;
import java.util.Arrays;

/**
 * The implicit Radau IIA method of order 5, for stiff equations (Hairer and Wanner, Solving
 * Ordinary Differential Equations II, section IV.8). Newton's method solves Z = h A f(y + Z) for
 * the three stages, and its last matrix then gives the stages of each sensitivity by one solve.
 */
final class Radau implements Stepper {
  private static final double R = Math.sqrt(6);
  private static final double[] NODES = {(4 - R) / 10, (4 + R) / 10, 1};
  private static final double[][] WEIGHTS = {
    {(88 - 7 * R) / 360, (296 - 169 * R) / 1800, (-2 + 3 * R) / 225},
    {(296 + 169 * R) / 1800, (88 + 7 * R) / 360, (-2 - 3 * R) / 225},
    {(16 - R) / 36, (16 + R) / 36, 1 / 9.0}
  };
  private static final double[] ERROR = {-(13 + 7 * R) / 3, (-13 + 7 * R) / 3, -1 / 3.0};

  /** The real eigenvalue of the weights. */
  private static final double GAMMA = 1 / (3 + StrictMath.cbrt(9) - StrictMath.cbrt(3));

  private static final int MOST_ITERATIONS = 8;

  /** Newton's method stops once a correction is this share of the tolerance. */
  private static final double CONVERGED = 0.03;

  private final SensitivitySystem system;
  private final int n;
  private final double relative;
  private final double absolute;
  private final Lu newton;
  private final Lu filter;
  private final double[] matrix;
  private final double[] start;
  private final double[][] linearisations = new double[3][];
  private final double[][] rates;
  private final double[] stages;
  private final double[] correction;
  private final double[] error;
  private boolean retrying;

  Radau(SensitivitySystem system, Tolerance tolerance) {
    this.system = system;
    n = system.states;
    // The estimate is of order 3 and the result of order 5, so the estimate may be larger.
    relative = 0.1 * StrictMath.pow(tolerance.relative(), 2 / 3.0);
    absolute = tolerance.absolute() * relative / tolerance.relative();
    newton = new Lu(3 * n);
    filter = new Lu(n);
    matrix = new double[9 * n * n];
    start = system.newLinearisation();
    Arrays.setAll(linearisations, _ -> system.newLinearisation());
    rates = new double[3][system.size];
    stages = new double[3 * n];
    correction = new double[3 * n];
    error = new double[system.size];
  }

  @Override
  public void begin(double t, double[] point) {
    system.linearise(t, point, start);
    retrying = false;
  }

  @Override
  public void accept(double t, double[] point) {
    begin(t, point);
  }

  @Override
  public int order() {
    return 4;
  }

  @Override
  public double attempt(double t, double step, double[] point, double[] next) {
    boolean again = retrying;
    retrying = true;
    if (!solveStages(t, step, point, next)) {
      return Double.NaN;
    }
    system.rates(start, point, error);
    for (int s = 0; s < 3; s++) {
      system.rates(linearisations[s], point, rates[s]);
    }
    for (int at = 0; at < system.size; at += n) {
      if (at > 0) {
        weigh(step, rates, at, stages);
        newton.solve(stages, 0, 1);
      }
      for (int i = 0; i < n; i++) {
        next[at + i] = point[at + i] + stages[2 * n + i];
        double sum = ERROR[0] * stages[i] + ERROR[1] * stages[n + i] + ERROR[2] * stages[2 * n + i];
        error[at + i] = GAMMA * (step * error[at + i] + sum);
      }
    }
    // (I − h γ J)⁻¹ takes the stiff parts, which the method damps, out of the estimate.
    setIdentity(n);
    system.addJacobian(-step * GAMMA, start, matrix, 0, n);
    filter.factorRows(matrix);
    filter.solve(error, 0, system.vectors);
    if (again) {
      filter.solve(error, 0, system.vectors);
    }
    return system.norm(error, point, next, relative, absolute);
  }

  private boolean solveStages(double t, double step, double[] point, double[] scratch) {
    Arrays.fill(stages, 0);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      setIdentity(3 * n);
      for (int s = 0; s < 3; s++) {
        for (int i = 0; i < n; i++) {
          scratch[i] = point[i] + stages[s * n + i];
        }
        system.linearise(t + NODES[s] * step, scratch, linearisations[s]);
        for (int r = 0; r < 3; r++) {
          int at = r * n * 3 * n + s * n;
          system.addJacobian(-step * WEIGHTS[r][s], linearisations[s], matrix, at, 3 * n);
        }
      }
      weigh(step, linearisations, 0, correction);
      for (int k = 0; k < stages.length; k++) {
        correction[k] -= stages[k];
      }
      newton.factorRows(matrix);
      newton.solve(correction, 0, 1);
      double largest = 0;
      for (int k = 0; k < stages.length; k++) {
        stages[k] += correction[k];
        double size = Math.max(Math.abs(point[k % n]), Math.abs(point[k % n] + stages[k]));
        largest = Math.max(largest, Math.abs(correction[k]) / (absolute + relative * size));
      }
      if (!(largest > CONVERGED)) {
        return largest <= CONVERGED;
      }
    }
    return false;
  }

  /** Writes h A F, for the vector that starts at an index of each stage's rates. */
  private void weigh(double step, double[][] f, int at, double[] result) {
    for (int r = 0; r < 3; r++) {
      double[] w = WEIGHTS[r];
      for (int i = 0, k = at; i < n; i++, k++) {
        result[r * n + i] = step * (w[0] * f[0][k] + w[1] * f[1][k] + w[2] * f[2][k]);
      }
    }
  }

  private void setIdentity(int order) {
    Arrays.fill(matrix, 0, order * order, 0);
    for (int i = 0; i < order; i++) {
      matrix[i * order + i] = 1;
    }
  }
}
