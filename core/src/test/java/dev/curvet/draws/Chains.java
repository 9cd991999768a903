package dev.curvet.draws;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Made-up chains for tests. */
final class Chains {
  private Chains() {}

  /** Returns stationary AR(1) chains with unit variance, as {@code [chain][draw]}. */
  static double[][] autoregressive(int chains, int length, double phi, long seed) {
    var random = new Random(seed);
    double[][] x = new double[chains][length];
    for (double[] chain : x) {
      double last = random.nextGaussian();
      for (int i = 0; i < length; i++) {
        last = phi * last + Math.sqrt(1 - phi * phi) * random.nextGaussian();
        chain[i] = last;
      }
    }
    return x;
  }

  static double[][] filled(int chains, int length, double value) {
    double[][] x = new double[chains][length];
    Arrays.stream(x).forEach(chain -> Arrays.fill(chain, value));
    return x;
  }

  /** Turns {@code [column][chain][draw]} into {@code [chain][draw][column]}. */
  static double[][][] rows(double[][]... columns) {
    double[][][] rows = new double[columns[0].length][][];
    for (int c = 0; c < rows.length; c++) {
      rows[c] = new double[columns[0][c].length][columns.length];
      for (int i = 0; i < rows[c].length; i++) {
        for (int k = 0; k < columns.length; k++) {
          rows[c][i][k] = columns[k][c][i];
        }
      }
    }
    return rows;
  }

  static Summary summary(String names, double[][]... columns) {
    return Summary.of(Draws.of(List.of(names.split(",", -1)), rows(columns)));
  }
}
