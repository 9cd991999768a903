package dev.curvet.compile.special;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Functions of one number. A method that takes an order, from 0 to 3, returns that derivative. */
public final class Special {
  private static final double SQRT_HALF = Math.sqrt(0.5);
  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double LOG_HALF = StrictMath.log(0.5);

  /** More than Newton's method needs to reach rounding from the starts used here. */
  private static final int NEWTON_STEPS = 8;

  private Special() {}

  public static double where(double a, double b, double ifLess, double otherwise) {
    return a < b ? ifLess : otherwise;
  }

  public static double invLogit(double x) {
    double e = Math.exp(-Math.abs(x));
    return (x < 0 ? e : 1) / (1 + e);
  }

  public static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  public static double normalCdf(double x) {
    return 0.5 * Erfc.value(-x * SQRT_HALF);
  }

  public static double logNormalCdf(double x) {
    return x < -1
        ? Math.log(0.5 * Erfcx.value(-x * SQRT_HALF)) - 0.5 * x * x
        : Math.log1p(-normalCdf(-x));
  }

  /** {@code x} to a fixed power. */
  public static double power(double x, double exponent, int order) {
    double factor = 1;
    for (int k = 0; k < order; k++) {
      factor *= exponent - k;
    }
    return factor == 0 ? 0 : factor * StrictMath.pow(x, exponent - order);
  }

  public static double sqrt(double x, int order) {
    return order == 0 ? Math.sqrt(x) : pick(order, 0.5, -0.25 / x, 0.375 / (x * x)) / Math.sqrt(x);
  }

  public static double cbrt(double x, int order) {
    return StrictMath.cbrt(x)
        * (order == 0 ? 1 : pick(order, 1, -2 / (3 * x), 10 / (9 * x * x)) / (3 * x));
  }

  public static double expm1(double x, int order) {
    return order == 0 ? Math.expm1(x) : Math.exp(x);
  }

  public static double log(double x, int order) {
    return order == 0 ? Math.log(x) : pick(order, 1, -1 / x, 2 / (x * x)) / x;
  }

  public static double log1p(double x, int order) {
    return order == 0 ? Math.log1p(x) : log(1 + x, order);
  }

  /** log(1 − exp x). */
  public static double log1mExp(double x, int order) {
    if (order == 0) {
      return x > LOG_HALF ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
    }
    double odds = 1 / Math.expm1(-x);
    return -odds * pick(order, 1, 1 + odds, (1 + odds) * (1 + 2 * odds));
  }

  /** log(1 − exp(−exp x)): the log of a cdf, from the log of its cumulative hazard. */
  public static double log1mExpMinusExp(double x, int order) {
    double hazard = Math.exp(x);
    if (hazard < 1e-3) { // The series of log((1 − exp(−h)) / h), where the closed forms cancel.
      double square = hazard * hazard * (1 << order);
      return (order == 0 ? x : order == 1 ? 1 : 0)
          - hazard / 2
          + square / 24
          - square * square / 2880;
    }
    if (order == 0) {
      return log1mExp(-hazard, 0);
    }
    double slope = hazard > 1e3 ? 0 : hazard / Math.expm1(hazard);
    double rate = 1 - hazard - slope;
    return slope == 0 ? 0 : slope * pick(order, 1, rate, rate * (rate - slope) - hazard);
  }

  public static double invLogit(double x, int order) {
    if (order == 0) {
      return invLogit(x);
    }
    double e = Math.exp(-Math.abs(x));
    double slope = e / ((1 + e) * (1 + e));
    return slope * pick(order, 1, Math.copySign((1 - e) / (1 + e), -x), 1 - 6 * slope);
  }

  public static double softplus(double x, int order) {
    return order == 0 ? softplus(x) : invLogit(x, order - 1);
  }

  public static double tanh(double x, int order) {
    return order == 0 ? StrictMath.tanh(x) : (2 << order) * invLogit(2 * x, order);
  }

  public static double sinh(double x, int order) {
    return order % 2 == 0 ? StrictMath.sinh(x) : StrictMath.cosh(x);
  }

  public static double sin(double x, int order) {
    return (order % 4 < 2 ? 1 : -1) * (order % 2 == 0 ? StrictMath.sin(x) : StrictMath.cos(x));
  }

  public static double asin(double x, int order) {
    double r = 1 / ((1 - x) * (1 + x));
    return order == 0
        ? StrictMath.asin(x)
        : Math.sqrt(r) * pick(order, 1, x * r, (1 + 2 * x * x) * r * r);
  }

  public static double acos(double x, int order) {
    return order == 0 ? StrictMath.acos(x) : -asin(x, order);
  }

  public static double atan(double x, int order) {
    double r = 1 / (1 + x * x);
    return order == 0 ? StrictMath.atan(x) : r * pick(order, 1, -2 * x * r, (6 - 8 * r) * r);
  }

  public static double asinh(double x, int order) {
    double root = StrictMath.hypot(1, x);
    double r = 1 / root;
    double size = Math.abs(x);
    return order == 0
        ? Math.copySign(Math.log1p(size + size * (size / (1 + root))), x)
        : r * pick(order, 1, -x * r * r, (2 - 3 * r * r) * r * r);
  }

  public static double erf(double x, int order) {
    return order == 0
        ? Erf.value(x)
        : pick(order, 1, -2 * x, 4 * x * x - 2) * 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
  }

  public static double normalCdf(double x, int order) {
    return order == 0
        ? normalCdf(x)
        : pick(order, 1, -x, x * x - 1) * NORMAL_PEAK * Math.exp(-0.5 * x * x);
  }

  public static double logNormalCdf(double x, int order) {
    if (order == 0) {
      return logNormalCdf(x);
    }
    if (x > -3.5 || Double.isNaN(x)) {
      double ratio = NORMAL_PEAK * Math.exp(-0.5 * x * x) / normalCdf(x);
      double gap = x + ratio;
      return ratio * pick(order, 1, -gap, gap * (gap + ratio) - 1);
    }
    // In the tail x + ratio cancels, so take it from Laplace's continued fraction.
    double third = 0;
    for (int k = 60; k >= 3; k--) {
      third = k / (third - x);
    }
    double second = 2 / (third - x);
    double gap = 1 / (second - x);
    return (gap - x) * pick(order, 1, -gap, gap * gap * second * (third - second));
  }

  public static double normalQuantile(double x, int order) {
    double z = -InverseErfc.value(2 * x) / SQRT_HALF;
    double r = Math.exp(0.5 * z * z) / NORMAL_PEAK;
    return order == 0 ? z + 0.0 : r * pick(order, 1, z * r, (1 + 2 * z * z) * r * r);
  }

  /** The inverse of {@link #logNormalCdf}. */
  public static double normalQuantileOfLog(double x, int order) {
    double z = x > LOG_HALF ? -normalQuantile(-Math.expm1(x), 0) : normalQuantile(Math.exp(x), 0);
    if (x < -700 && Double.isFinite(x)) {
      z = -Math.sqrt(-x) / SQRT_HALF;
      for (int k = 0; k < NEWTON_STEPS; k++) {
        z -= (logNormalCdf(z) - x) / logNormalCdf(z, 1);
      }
    }
    return order == 0
        ? z
        : ofInverse(order, logNormalCdf(z, 1), logNormalCdf(z, 2), logNormalCdf(z, 3));
  }

  /** The w with w exp(w) = x: at least −1 on the principal branch, and at most −1 on the other. */
  public static double lambertW(double x, boolean principal, int order) {
    double gap = Math.sqrt(2 * Math.fma(Math.E, x, 1));
    double w;
    if (x == -1 / Math.E || gap == 0) {
      w = -1;
    } else {
      if (x < -0.25) {
        w = -1 + (principal ? gap : -gap) - gap * gap / 3;
      } else {
        w = principal ? Math.log1p(x) : Math.log(-x) - Math.log(-Math.log(-x));
      }
      for (int k = 0; k < NEWTON_STEPS && x != 0 && Double.isFinite(w); k++) {
        w *= (1 + Math.log(x / w)) / (1 + w);
      }
    }
    double e = Math.exp(w);
    return order == 0 ? w : ofInverse(order, (w + 1) * e, (w + 2) * e, (w + 3) * e);
  }

  /** Returns a derivative of a function's inverse, from the function's own. */
  private static double ofInverse(int order, double first, double second, double third) {
    double r = 1 / first;
    return r * pick(order, 1, -second * r * r, (3 * second * second * r - third) * r * r * r);
  }

  private static double pick(int order, double first, double second, double third) {
    return order == 1 ? first : order == 2 ? second : third;
  }
}
