package dev.curvet.sparse.kernels;

import static java.lang.Math.fma;

/** Loops over whole arrays. They share one index, which lets the JIT vectorise them unaided. */
public final class Loops {
  private Loops() {}

  /** out = a ∘ b. */
  public static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = √a. */
  public static void squareRoots(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  /** out −= a ∘ b. */
  public static void subtractProduct(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] -= a[i] * b[i];
    }
  }

  /** out += sign · Σ_k weights[offset + k] rows[k], over the first {@code count} rows. */
  public static void combine(
      double[][] rows, int count, double sign, double[] weights, int offset, double[] out, int n) {
    int k = 0;
    for (; k + 3 <= count; k += 3) {
      int at = offset + k;
      addThree(
          sign * weights[at],
          rows[k],
          sign * weights[at + 1],
          rows[k + 1],
          sign * weights[at + 2],
          rows[k + 2],
          out,
          n);
    }
    if (k + 2 == count) {
      int at = offset + k;
      addTwo(sign * weights[at], rows[k], sign * weights[at + 1], rows[k + 1], out, n);
    } else if (k < count) {
      add(sign * weights[offset + k], rows[k], out, n);
    }
  }

  /** out += p a. */
  public static void add(double p, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = fma(p, a[i], out[i]);
    }
  }

  private static void addTwo(double p, double[] a, double q, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = fma(q, b[i], fma(p, a[i], out[i]));
    }
  }

  private static void addThree(
      double p, double[] a, double q, double[] b, double r, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = fma(r, c[i], fma(q, b[i], fma(p, a[i], out[i])));
    }
  }
}
