package dev.curvet.dynamics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Loops over plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product of the first {@code length} elements, summed in a fixed order. */
  public static double dot(double[] a, double[] b, int length) {
    // Four sums hide the latency of addition, which the JIT may not reorder.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Writes a + scale · b over the first {@code length} elements. The result may be a or b. */
  public static void add(double[] a, double scale, double[] b, double[] result, int length) {
    for (int i = 0; i < length; i++) {
      result[i] = a[i] + scale * b[i];
    }
  }

  public static void add(double[] a, double scale, double[] b, double[] result) {
    add(a, scale, b, result, result.length);
  }

  public static void scale(double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** Returns the index of the first element that is not finite, or -1. */
  public static int firstNotFinite(double[] a) {
    for (int i = 0; i < a.length; i++) {
      if (!Double.isFinite(a[i])) {
        return i;
      }
    }
    return -1;
  }

  /** Fills the array with standard normal draws. */
  public static void normals(UniformRandomProvider random, double[] z) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int i = 0; i < z.length; i++) {
      z[i] = normal.sample();
    }
  }
}
