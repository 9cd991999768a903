package dev.curvet.compile.graph;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** Scalar functions and their first three derivatives, in forms that hold up in the tails. */
public final class Special {
  private static final double SQRT_HALF = Math.sqrt(0.5);
  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

  /** The Bernoulli numbers B2, B4, ... of the polygamma functions' asymptotic series. */
  private static final double[] BERNOULLI = {
    1 / 6.0, -1 / 30.0, 1 / 42.0, -1 / 30.0, 5 / 66.0, -691 / 2730.0, 7 / 6.0, -3617 / 510.0
  };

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

  /** Returns a derivative, of order 0 to 3, of {@code x} to a fixed power. */
  public static double power(double x, double exponent, int order) {
    double factor = 1;
    for (int k = 0; k < order; k++) {
      factor *= exponent - k;
    }
    return factor == 0 ? 0 : factor * StrictMath.pow(x, exponent - order);
  }

  /** Returns a derivative, of order 0 to 3, of a unary operation. */
  public static double derivative(Op op, double x, int order) {
    if (order == 0) {
      return op.apply(x);
    }
    return switch (op) {
      case SQRT -> pick(order, 0.5, -0.25 / x, 0.375 / (x * x)) / Math.sqrt(x);
      case EXP, EXPM1 -> Math.exp(x);
      case LOG -> pick(order, 1, -1 / x, 2 / (x * x)) / x;
      case LOG1P -> derivative(Op.LOG, 1 + x, order);
      case INV_LOGIT -> invLogitDerivative(x, order);
      case SOFTPLUS -> order == 1 ? invLogit(x) : invLogitDerivative(x, order - 1);
      case TANH -> (2 << order) * invLogitDerivative(2 * x, order);
      case SIN -> order == 2 ? -StrictMath.sin(x) : (2 - order) * StrictMath.cos(x);
      case COS -> order == 2 ? -StrictMath.cos(x) : (order - 2) * StrictMath.sin(x);
      case LGAMMA -> polygamma(x, order);
      case NORMAL_CDF -> pick(order, 1, -x, x * x - 1) * NORMAL_PEAK * Math.exp(-0.5 * x * x);
      case LOG_NORMAL_CDF -> logNormalCdfDerivative(x, order);
      default -> throw new IllegalArgumentException(op + " is linear or not unary");
    };
  }

  private static double pick(int order, double first, double second, double third) {
    return order == 1 ? first : order == 2 ? second : third;
  }

  private static double invLogitDerivative(double x, int order) {
    double e = Math.exp(-Math.abs(x));
    double slope = e / ((1 + e) * (1 + e));
    return slope * pick(order, 1, Math.copySign((1 - e) / (1 + e), -x), 1 - 6 * slope);
  }

  /** Steps up to 12 by the recurrence, where the asymptotic series is exact to rounding. */
  private static double polygamma(double x, int order) {
    if (!(x > 0)) {
      return Double.NaN;
    }
    double shifted = 0;
    for (; x < 12; x++) {
      double r = 1 / x;
      shifted += r * pick(order, -1, r, -2 * r * r);
    }
    double r = 1 / x;
    double series = 0;
    for (int k = BERNOULLI.length; k > 0; k--) {
      series = (series + BERNOULLI[k - 1] * pick(order, 0.5 / k, 1, 2 * k + 1)) * r * r;
    }
    return shifted
        + (order == 1
            ? Math.log(x) - 0.5 * r - series
            : order == 2 ? r * (1 + 0.5 * r + series) : -r * r * (1 + r + series));
  }

  private static double logNormalCdfDerivative(double x, int order) {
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
}
