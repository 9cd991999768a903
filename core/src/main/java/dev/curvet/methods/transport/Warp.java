package dev.curvet.methods.transport;

import dev.curvet.problem.Snapshot;
import java.util.Arrays;

/**
 * An increasing map θ = f(η) of each parameter, which turns a skewed marginal into a nearly normal
 * one. log f' is linear between evenly spaced knots and constant beyond them, so f and its inverse
 * have closed forms. With no table it is the identity.
 */
public final class Warp {
  public static final Warp IDENTITY = new Warp(new double[0]);

  /** The knots lie evenly around η = 0. Checkpoints store tables, so these never change. */
  public static final int KNOTS = 19;

  /** Bounds on log f' against its value at the centre, since no fit knows the far tails. */
  static final double TIGHTEST = -1.2;

  static final double LOOSEST = 2.5;

  private static final double SPACING = 0.5;
  private static final int MIDDLE = KNOTS / 2;

  private final double[] table;

  /** For each parameter, f at each knot. */
  private final double[][] values;

  /** Keeps a table that holds, for each parameter in turn, f(0) and then log f' at each knot. */
  public Warp(double[] table) {
    this.table = table;
    values = new double[table.length / (KNOTS + 1)][KNOTS];
    for (int j = 0; j < values.length; j++) {
      values[j][MIDDLE] = table[j * (KNOTS + 1)];
      for (int k = MIDDLE + 1; k < KNOTS; k++) {
        values[j][k] = values[j][k - 1] + rise(j, k - 1, SPACING);
        values[j][KNOTS - 1 - k] = values[j][KNOTS - k] - rise(j, KNOTS - 1 - k, SPACING);
      }
    }
  }

  static Warp restore(Snapshot saved) {
    return saved.has("warp") ? new Warp(saved.array("warp")) : IDENTITY;
  }

  public static double knot(int k) {
    return (k - MIDDLE) * SPACING;
  }

  /** Returns the number of parameters. */
  int size() {
    return values.length;
  }

  public double[] table() {
    return table;
  }

  /** Returns the knot from which η is reached. */
  private static int cell(double eta) {
    return Math.clamp((long) Math.floor(eta / SPACING) + MIDDLE, 0, KNOTS - 1);
  }

  private double logSlope(int j, int k) {
    return table[j * (KNOTS + 1) + 1 + k];
  }

  /** Returns the derivative of log f' on that side of knot k to which the distance points. */
  private double bend(int j, int k, double distance) {
    return distance < 0 || k == KNOTS - 1 ? 0 : (logSlope(j, k + 1) - logSlope(j, k)) / SPACING;
  }

  /** Returns f(knot + distance) − f(knot). */
  private double rise(int j, int k, double distance) {
    double bend = bend(j, k, distance);
    return Math.exp(logSlope(j, k)) * (bend == 0 ? distance : Math.expm1(bend * distance) / bend);
  }

  /** Replaces η by θ, from the offset on. */
  void apply(double[] x, int offset) {
    for (int j = 0; j < values.length; j++) {
      int k = cell(x[offset + j]);
      x[offset + j] = values[j][k] + rise(j, k, x[offset + j] - knot(k));
    }
  }

  /** Replaces θ by η, from the offset on. */
  void invert(double[] x, int offset) {
    for (int j = 0; j < values.length; j++) {
      int found = Arrays.binarySearch(values[j], x[offset + j]);
      int k = found >= 0 ? found : Math.max(0, -found - 2);
      double linear = (x[offset + j] - values[j][k]) / Math.exp(logSlope(j, k));
      double bend = bend(j, k, linear);
      x[offset + j] = knot(k) + (bend == 0 ? linear : Math.log1p(bend * linear) / bend);
    }
  }

  /**
   * Turns the gradient of a log density in θ into that of the log density in η, and returns the log
   * Jacobian that separates the two.
   */
  double pullBack(double[] eta, double[] gradient, int offset) {
    double logJacobian = 0;
    for (int j = 0; j < values.length; j++) {
      int k = cell(eta[offset + j]);
      double distance = eta[offset + j] - knot(k);
      double bend = bend(j, k, distance);
      double logSlope = logSlope(j, k) + bend * distance;
      gradient[offset + j] = gradient[offset + j] * Math.exp(logSlope) + bend;
      logJacobian += logSlope;
    }
    return logJacobian;
  }
}
