package dev.curvet.sparse.internal;

/**
 * The diagonal D in pivot order, which all blocks of a factor share, and its regularisation by
 * sabs: step 4 of the paper's Algorithm 1.
 */
final class Pivots {
  private static final double LN_2 = 0.6931471805599453;
  private static final long FRACTION = (1L << 52) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** At this many times u, sabs changes no bit of a pivot. */
  static final double UNTOUCHED = 30;

  final int size;
  final int trusted;

  /** The diagonal of A before a factorization, and D after it. */
  final double[] values;

  final double[] inverses;

  /** The diagonal of the seed before a reverse sweep, and of the adjoint after it. */
  final double[] adjoint;

  // One for each regularised pivot.
  final double[] scales;
  final double[] raw;
  final double[] slopes;

  /** Whether a reverse sweep differentiates J too, or holds it fixed. */
  boolean throughShift;

  /** The last pivot that was refused. */
  double refused;

  Pivots(int size, int trusted) {
    this.size = size;
    this.trusted = trusted;
    values = new double[size];
    inverses = new double[size];
    adjoint = new double[size];
    scales = new double[size - trusted];
    raw = new double[size - trusted];
    slopes = new double[size - trusted];
  }

  /** Returns whether a pivot is positive and both it and its inverse are finite. NaN is not. */
  static boolean usable(double pivot) {
    return pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE;
  }

  /** Sets pivot j from its raw value, and returns whether the factorization can go on. */
  boolean accept(int j, double rawPivot) {
    double pivot = j < trusted ? rawPivot : regularise(j - trusted, rawPivot);
    values[j] = pivot;
    inverses[j] = 1 / pivot;
    if (usable(pivot)) {
      return true;
    }
    refused = rawPivot;
    return false;
  }

  /** sabs(r; u) = |r| + (u / ln 2) log(1 + exp(−2 |r| ln 2 / u)), with slope tanh(r ln 2 / u). */
  private double regularise(int k, double r) {
    double distance = Math.abs(r) / scales[k];
    raw[k] = r;
    if (distance > UNTOUCHED) {
      slopes[k] = Math.copySign(1, r);
      return Math.abs(r);
    }
    double decay = StrictMath.expm1(-2 * LN_2 * distance);
    slopes[k] = Math.copySign(decay / (2 + decay), r);
    return Math.abs(r) + scales[k] * (StrictMath.log(2 + decay) / LN_2);
  }

  /** Records and returns the adjoint of raw pivot j, given that of D at j. */
  double pullBack(int j, double ofPivot) {
    double ofRaw = j >= trusted && throughShift ? ofPivot * slopes[j - trusted] : ofPivot;
    adjoint[j] = ofRaw;
    return ofRaw;
  }

  /** Returns Σ log D, from a product whose exponent is kept apart so that it cannot overflow. */
  double logProduct() {
    double[] d = values;
    double logs = 0;
    double fraction = 1;
    long exponent = 0;
    for (int j = 0; j < size; j += 4) {
      double a = j + 1 < size ? d[j] * d[j + 1] : d[j];
      double b = j + 3 < size ? d[j + 2] * d[j + 3] : j + 2 < size ? d[j + 2] : 1;
      if (a > 1e-150 && a < 1e150 && b > 1e-150 && b < 1e150) {
        long bits = Double.doubleToRawLongBits(a * b);
        exponent += (bits >> 52) - 1023;
        fraction *= Double.longBitsToDouble((bits & FRACTION) | ONE);
        if (fraction > 0x1p1000) {
          fraction *= 0x1p-1000;
          exponent += 1000;
        }
      } else {
        logs += sumOfLogs(j, Math.min(size, j + 4));
      }
    }
    return logs + StrictMath.log(fraction) + exponent * LN_2;
  }

  private double sumOfLogs(int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += StrictMath.log(values[j]);
    }
    return sum;
  }
}
