package dev.curvet.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;

/** Small helpers on arrays of numbers. */
public final class Numbers {
  private Numbers() {}

  /** Asserts that arrays agree to a tolerance relative to the expected one's largest entry. */
  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    double bound = tolerance * Arrays.stream(expected).map(Math::abs).max().orElse(0);
    for (int i = 0; i < actual.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= bound)) {
        throw new AssertionError("entry " + i + " is " + actual[i] + ", not " + expected[i]);
      }
    }
  }

  public static double[] normals(Random random, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, _ -> random.nextGaussian());
    return values;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + factor * b[i]);
    return sum;
  }

  /** Returns the entries of a vector in pivot order. */
  public static double[] permuted(double[] vector, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> vector[i]).toArray();
  }
}
