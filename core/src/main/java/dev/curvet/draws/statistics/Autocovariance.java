package dev.curvet.draws.statistics;

import java.util.Arrays;

/**
 * The autocovariance of equally long, centred series, averaged over them and computed on demand.
 *
 * <p>A chain that mixes well needs a few lags, and direct sums are cheapest. One that asks for many
 * gets all of them from a Fourier transform.
 */
final class Autocovariance {
  private static final int DIRECT_LAGS = 96;

  private final double[] centred;
  private final int series;
  private final int length;
  private boolean transformed;
  private double[] real = {};
  private double[] imaginary = {};
  private double[] power = {};
  private double[] cosine = {};
  private double[] sine = {};

  /** Reads {@code series} runs of {@code length} values from {@code centred}, without a copy. */
  Autocovariance(double[] centred, int series, int length) {
    this.centred = centred;
    this.series = series;
    this.length = length;
  }

  /** Must be called when the values have changed. */
  void reset() {
    transformed = false;
  }

  double at(int lag) {
    if (!transformed && lag > DIRECT_LAGS) {
      transformAll();
    }
    if (transformed) {
      return real[lag] / real.length / series / length;
    }
    double sum = 0;
    for (int s = 0; s < series; s++) {
      sum += laggedProduct(centred, s * length, (s + 1) * length - lag, lag);
    }
    return sum / series / length;
  }

  private static double laggedProduct(double[] x, int from, int to, int lag) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * x[i + lag];
      b += x[i + 1] * x[i + 1 + lag];
      c += x[i + 2] * x[i + 2 + lag];
      d += x[i + 3] * x[i + 3 + lag];
    }
    for (; i < to; i++) {
      a += x[i] * x[i + lag];
    }
    return (a + b) + (c + d);
  }

  private void transformAll() {
    if (real.length == 0) {
      allocate(Integer.highestOneBit(2 * length - 1) * 2);
    }
    Arrays.fill(power, 0);
    // Two series share a transform: Re(z conj z') sums the lagged products of both parts of z.
    for (int s = 0; s < series; s += 2) {
      Arrays.fill(real, 0);
      Arrays.fill(imaginary, 0);
      System.arraycopy(centred, s * length, real, 0, length);
      if (s + 1 < series) {
        System.arraycopy(centred, (s + 1) * length, imaginary, 0, length);
      }
      transform();
      for (int k = 0; k < power.length; k++) {
        power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
      }
    }
    System.arraycopy(power, 0, real, 0, power.length);
    Arrays.fill(imaginary, 0);
    transform();
    transformed = true;
  }

  private void allocate(int size) {
    real = new double[size];
    imaginary = new double[size];
    power = new double[size];
    cosine = new double[size / 2];
    sine = new double[size / 2];
    Arrays.setAll(cosine, k -> StrictMath.cos(2 * Math.PI * k / size));
    Arrays.setAll(sine, k -> -StrictMath.sin(2 * Math.PI * k / size));
  }

  /** Radix-2 Cooley-Tukey, in place. */
  private void transform() {
    double[] re = real;
    double[] im = imaginary;
    int size = re.length;
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      int j = Integer.reverse(i) >>> shift;
      if (i < j) {
        swap(re, i, j);
        swap(im, i, j);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      int stride = size / (2 * half);
      for (int k = 0; k < half; k++) {
        double cos = cosine[k * stride];
        double sin = sine[k * stride];
        for (int i = k; i < size; i += 2 * half) {
          int j = i + half;
          double turnedRe = re[j] * cos - im[j] * sin;
          double turnedIm = re[j] * sin + im[j] * cos;
          re[j] = re[i] - turnedRe;
          im[j] = im[i] - turnedIm;
          re[i] += turnedRe;
          im[i] += turnedIm;
        }
      }
    }
  }

  private static void swap(double[] x, int i, int j) {
    double kept = x[i];
    x[i] = x[j];
    x[j] = kept;
  }
}
