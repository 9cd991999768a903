package dev.curvet.compile.special;

import org.apache.commons.numbers.gamma.LogGamma;

/** The log of the gamma function and its derivatives, here up to order 5. */
public final class Gammas {
  /** From here on, Stirling's series is exact to rounding. */
  public static final double LARGE = 12;

  private static final double LOG_SQRT_2PI = StrictMath.log(2 * Math.PI) / 2;
  private static final double[] FACTORIAL = {1, 1, 2, 6, 24};

  /** The Bernoulli numbers B2, B4, ... */
  private static final double[] BERNOULLI = {
    1 / 6.0, -1 / 30.0, 1 / 42.0, -1 / 30.0, 5 / 66.0, -691 / 2730.0, 7 / 6.0, -3617 / 510.0
  };

  /** For each order, the coefficients of that derivative of Σ B2k / (2k (2k − 1) x^(2k − 1)). */
  private static final double[][] SERIES = new double[6][BERNOULLI.length];

  static {
    for (int k = 1; k <= BERNOULLI.length; k++) {
      SERIES[0][k - 1] = BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
      for (int order = 1; order < SERIES.length; order++) {
        SERIES[order][k - 1] = SERIES[order - 1][k - 1] * (2 - 2 * k - order);
      }
    }
  }

  private Gammas() {}

  /** log Γ(x), and NaN for a negative x. */
  public static double lgamma(double x, int order) {
    if (order == 0) {
      return x == 0 || x == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : LogGamma.value(x);
    }
    if (!(x > 0)) {
      return Double.NaN;
    }
    double steps = 0;
    double shifted = x;
    for (; shifted < LARGE; shifted++) {
      steps += power(-1 / shifted, order);
    }
    return FACTORIAL[order - 1] * steps + approximation(shifted, order) + series(shifted, order);
  }

  /** log |Γ(x)|, by reflection for a negative x. */
  public static double logAbsGamma(double x, int order) {
    if (x >= 0) {
      return lgamma(x, order);
    }
    double angle = Math.PI * (x - Math.rint(x));
    double c = 1 / StrictMath.tan(angle);
    double s = 1 + c * c;
    double logSine =
        switch (order) {
          case 0 -> Math.log(Math.abs(StrictMath.sin(angle)) / Math.PI);
          case 1 -> c;
          case 2 -> -s;
          case 3 -> 2 * c * s;
          case 4 -> s * (4 - 6 * s);
          default -> c * s * (24 * s - 8);
        };
    return -power(-1, order) * lgamma(1 - x, order) - power(Math.PI, order) * logSine;
  }

  /** log Γ(x) less (x − ½) log x − x + ½ log 2π: what is left when large terms have cancelled. */
  public static double stirlingError(double x, int order) {
    return x >= LARGE ? series(x, order) : lgamma(x, order) - approximation(x, order);
  }

  /** log B(a, b), with no cancellation however large either is. */
  public static Jet logBeta(Jet a, Jet b) {
    Jet total = a.plus(b);
    return a.map(Gammas::stirlingError)
        .plus(b.map(Gammas::stirlingError))
        .minus(total.map(Gammas::stirlingError))
        .minus(a.plus(-0.5).times(b.div(a).map(Special::log1p)))
        .minus(b.plus(-0.5).times(a.div(b).map(Special::log1p)))
        .minus(total.log().times(0.5))
        .plus(LOG_SQRT_2PI);
  }

  /**
   * Returns the coefficients, in 1 / x², of a derivative of Stirling's series times x^(order + 1).
   */
  public static double[] coefficients(int order) {
    return SERIES[order].clone();
  }

  private static double approximation(double x, int order) {
    double r = 1 / x;
    return switch (order) {
      case 0 -> (x - 0.5) * Math.log(x) - x + LOG_SQRT_2PI;
      case 1 -> Math.log(x) - 0.5 * r;
      default -> -power(-r, order - 1) * (FACTORIAL[order - 2] + 0.5 * FACTORIAL[order - 1] * r);
    };
  }

  private static double series(double x, int order) {
    double r = 1 / x;
    double[] coefficients = SERIES[order];
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum * r * r + coefficients[k];
    }
    return sum * power(r, order + 1);
  }

  private static double power(double x, int exponent) {
    double product = 1;
    for (int k = 0; k < exponent; k++) {
      product *= x;
    }
    return product;
  }
}
