package dev.curvet.dynamics;

/**
 * The affine map θ = centre + D S w, where D is diagonal, and S stretches a few orthonormal
 * directions and leaves the others alone. Its cost is linear in the size. Methods work on the tail
 * of longer vectors, from the offset on, and their input may be their output.
 *
 * @param directions by rows, one for each stretch
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record LowRankMap(
    double[] centre, double[] scales, double[] directions, double[] stretches) {

  public static LowRankMap diagonal(double[] centre, double[] scales) {
    return new LowRankMap(centre, scales, new double[0], new double[0]);
  }

  /** Writes θ = centre + D S w. */
  public void colour(double[] w, double[] theta, int offset) {
    multiply(w, theta, offset);
    for (int i = 0; i < centre.length; i++) {
      theta[offset + i] += centre[i];
    }
  }

  /** Writes D S w. */
  public void multiply(double[] w, double[] result, int offset) {
    System.arraycopy(w, offset, result, offset, centre.length);
    stretch(result, offset, false);
    for (int i = 0; i < centre.length; i++) {
      result[offset + i] *= scales[i];
    }
  }

  /** Writes w = S⁻¹ D⁻¹ (θ − centre). */
  public void whiten(double[] theta, double[] w, int offset) {
    for (int i = 0; i < centre.length; i++) {
      w[offset + i] = (theta[offset + i] - centre[i]) / scales[i];
    }
    stretch(w, offset, true);
  }

  /** Writes S D g, which turns a gradient in θ into one in w. */
  public void multiplyTransposed(double[] g, double[] result, int offset) {
    for (int i = 0; i < centre.length; i++) {
      result[offset + i] = scales[i] * g[offset + i];
    }
    stretch(result, offset, false);
  }

  private void stretch(double[] x, int offset, boolean back) {
    int size = centre.length;
    for (int k = 0; k < stretches.length; k++) {
      double change = along(k * size, x, offset) * ((back ? 1 / stretches[k] : stretches[k]) - 1);
      for (int i = 0; i < size; i++) {
        x[offset + i] += change * directions[k * size + i];
      }
    }
  }

  /** Four sums in a fixed order keep the processor busy, and the result the same everywhere. */
  private double along(int first, double[] x, int offset) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < centre.length; i += 4) {
      a += directions[first + i] * x[offset + i];
      b += directions[first + i + 1] * x[offset + i + 1];
      c += directions[first + i + 2] * x[offset + i + 2];
      d += directions[first + i + 3] * x[offset + i + 3];
    }
    for (; i < centre.length; i++) {
      a += directions[first + i] * x[offset + i];
    }
    return (a + b) + (c + d);
  }
}
