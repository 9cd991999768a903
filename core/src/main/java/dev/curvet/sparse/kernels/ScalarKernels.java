package dev.curvet.sparse.kernels;

import static java.lang.Math.fma;

/** The block kernels in plain Java. */
final class ScalarKernels implements BlockKernels {
  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int n) {
    return plainDot(a, aAt, b, bAt, n);
  }

  static double plainDot(double[] a, int aAt, double[] b, int bAt, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += a[aAt + i] * b[bAt + i];
      s1 += a[aAt + i + 1] * b[bAt + i + 1];
      s2 += a[aAt + i + 2] * b[bAt + i + 2];
      s3 += a[aAt + i + 3] * b[bAt + i + 3];
    }
    if (i < n - 1) {
      s0 += a[aAt + i] * b[bAt + i];
      s1 += a[aAt + i + 1] * b[bAt + i + 1];
      i += 2;
    }
    if (i < n) {
      s2 += a[aAt + i] * b[bAt + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void dots(double[][] rows, int count, double[] x, int n, double[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = plainDot(rows[k], 0, x, 0, n);
    }
  }

  @Override
  public void gram(double[][] rows, double[] weights, int n, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        out[i * rows.length + j] = weightedDot(rows[i], rows[j], weights, 0, n);
      }
    }
  }

  static double weightedDot(double[] a, double[] b, double[] weights, int from, int to) {
    double even = 0;
    double odd = 0;
    int t = from;
    for (; t < to - 1; t += 2) {
      even += a[t] * weights[t] * b[t];
      odd += a[t + 1] * weights[t + 1] * b[t + 1];
    }
    return even + odd + (t < to ? a[t] * weights[t] * b[t] : 0);
  }

  @Override
  public void add(double factor, double[] x, int xAt, double[] y, int yAt, int n) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = fma(factor, x[xAt + i], y[yAt + i]);
    }
  }

  @Override
  public void scaleColumn(double factor, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < STRIP; i++) {
      y[yAt + i] = factor * x[xAt + i];
    }
  }

  @Override
  public void tile(
      double[] p,
      int pAt,
      double[] q,
      int qAt,
      int depth,
      double[] out,
      int outAt,
      int stride,
      boolean fresh) {
    for (int i = 0; i < STRIP; i += 2) {
      double a0 = 0;
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      double b0 = 0;
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      int row = pAt + i;
      for (int k = 0, end = depth * STRIP; k < end; k += STRIP) {
        double a = p[row + k];
        double b = p[row + k + 1];
        double factor = q[qAt + k];
        a0 = fma(a, factor, a0);
        b0 = fma(b, factor, b0);
        factor = q[qAt + k + 1];
        a1 = fma(a, factor, a1);
        b1 = fma(b, factor, b1);
        factor = q[qAt + k + 2];
        a2 = fma(a, factor, a2);
        b2 = fma(b, factor, b2);
        factor = q[qAt + k + 3];
        a3 = fma(a, factor, a3);
        b3 = fma(b, factor, b3);
      }
      subtract(a0, b0, out, outAt + i, fresh);
      subtract(a1, b1, out, outAt + i + stride, fresh);
      subtract(a2, b2, out, outAt + i + 2 * stride, fresh);
      subtract(a3, b3, out, outAt + i + 3 * stride, fresh);
    }
  }

  private static void subtract(double a, double b, double[] out, int at, boolean fresh) {
    out[at] = fresh ? -a : out[at] - a;
    out[at + 1] = fresh ? -b : out[at + 1] - b;
  }

  @Override
  public void column(double[] p, int pAt, double[] q, int qAt, int depth, int outAt) {
    for (int k = 0; k < depth; k++) {
      add(-q[qAt + k * STRIP], p, pAt + k * STRIP, p, outAt, STRIP);
    }
  }
}
