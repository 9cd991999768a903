package dev.curvet.sparse;

/** The modified factorization done densely and by the book, as an independent reference. */
public final class DenseLdl {
  public final double[][] lower;
  public final double[] pivots;
  public final double[] shift;

  /** Factors in pivot order; the last {@code u.length} pivots are regularised. */
  public DenseLdl(Pattern pattern, double[] values, int[] order, double[] u) {
    int n = order.length;
    double[][] a = matrix(pattern, values);
    lower = new double[n][n];
    pivots = new double[n];
    shift = new double[n];
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        double sum = a[order[i]][order[j]];
        for (int k = 0; k < j; k++) {
          sum -= lower[i][k] * pivots[k] * lower[j][k];
        }
        if (i == j) {
          pivots[j] = j < n - u.length ? sum : sabs(sum, u[j - n + u.length]);
          shift[j] = pivots[j] - sum;
        }
        lower[i][j] = i == j ? 1 : sum / pivots[j];
      }
    }
  }

  private static double sabs(double x, double u) {
    double scale = u / Math.log(2);
    return Math.abs(x) + scale * Math.log1p(Math.exp(-2 * Math.abs(x) / scale));
  }

  public static double[][] matrix(Pattern pattern, double[] values) {
    double[][] a = new double[pattern.size()][pattern.size()];
    for (int e = 0; e < pattern.entryCount(); e++) {
      a[pattern.row(e)][pattern.column(e)] += values[e];
      a[pattern.column(e)][pattern.row(e)] = a[pattern.row(e)][pattern.column(e)];
    }
    return a;
  }

  public double logDeterminant() {
    double sum = 0;
    for (double pivot : pivots) {
      sum += Math.log(pivot);
    }
    return sum;
  }

  /** Returns D^−½ L⁻¹ b. */
  public double[] whiten(double[] b) {
    double[] z = b.clone();
    for (int j = 0; j < z.length; j++) {
      for (int i = j + 1; i < z.length; i++) {
        z[i] -= lower[i][j] * z[j];
      }
      z[j] /= Math.sqrt(pivots[j]);
    }
    return z;
  }

  /** Returns L⁻ᵀ D^−½ z. */
  public double[] colour(double[] z) {
    double[] x = new double[z.length];
    for (int j = z.length - 1; j >= 0; j--) {
      x[j] = z[j] / Math.sqrt(pivots[j]);
      for (int i = j + 1; i < z.length; i++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
    return x;
  }
}
