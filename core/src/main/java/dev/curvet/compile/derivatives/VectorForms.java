package dev.curvet.compile.derivatives;

import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.special.Gammas;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The special functions that are common in likelihoods, and their three derivatives, spelled out in
 * arithmetic, exp and log. They have no branch, so a loop that holds them runs on vectors.
 */
final class VectorForms {
  private static final double SQRT_2PI = Math.sqrt(2 * Math.PI);
  private static final int EXPM1_TERMS = 15;

  /** The normal's tail at y is a series in 1 − 2 c / (y + c), with this c. */
  private static final double TAIL_SCALE = 5;

  private static final int TAIL_TERMS = 28;

  private final Simplifier simplifier;

  VectorForms(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  /** Returns the form of a special function, or the function itself if it has none. */
  Expr of(Expr e) {
    Expr x = e.in[0];
    return switch (e.op()) {
      case EXPM1 -> e.order == 0 ? expm1(x) : exp(x);
      case LOG1M_EXP -> log1mExp(x, e.order);
      case TANH -> tanh(x, e.order);
      case LGAMMA -> lgamma(x, e.order);
      case STIRLING_ERROR -> stirlingError(x, e.order);
      case NORMAL_CDF -> normalCdf(x, e.order);
      case LOG_NORMAL_CDF -> logNormalCdf(x, e.order);
      default -> e;
    };
  }

  private Expr expm1(Expr x) {
    double[] series = new double[EXPM1_TERMS];
    for (int k = 0; k < series.length; k++) {
      series[k] = k == 0 ? 1 : series[k - 1] / (k + 1);
    }
    return ifBelow(abs(x), 0.5, times(x, polynomial(series, x)), plus(exp(x), -1));
  }

  private Expr log1mExp(Expr x, int order) {
    if (order == 0) {
      Expr far = simplifier.raw(Kind.LOG1P, times(exp(x), -1));
      return ifBelow(x, -0.5, far, log(times(expm1(x), -1)));
    }
    Expr odds = over(1, expm1(times(x, -1)));
    double[][] factors = {{-1}, {-1, -1}, {-1, -3, -2}};
    return times(odds, polynomial(factors[order - 1], odds));
  }

  private Expr tanh(Expr x, int order) {
    Expr doubled = times(abs(x), -2);
    Expr share = over(1, plus(exp(doubled), 1));
    Expr size = times(expm1(doubled), share);
    Expr tanh = ifBelow(x, 0, size, times(size, -1));
    Expr slope = times(times(exp(doubled), 4), times(share, share));
    return switch (order) {
      case 0 -> tanh;
      case 1 -> slope;
      case 2 -> times(slope, times(tanh, -2));
      default -> times(slope, plus(times(slope, -6), 4));
    };
  }

  /** Stirling's series, after a small argument has been raised by Γ(x + 1) = x Γ(x). */
  private Expr lgamma(Expr x, int order) {
    Expr z = raised(x);
    Expr steps = order == 0 ? x : power(over(1, x), order);
    for (int k = 1; k < Gammas.LARGE; k++) {
      steps =
          order == 0 ? times(steps, plus(x, k)) : plus(steps, power(over(1, plus(x, k)), order));
    }
    steps =
        order == 0 ? times(log(steps), -1) : times(steps, order == 1 ? -1 : order == 2 ? 1 : -2);
    Expr sum =
        plus(
            plus(stirling(z, order), stirlingSeries(z, order)),
            ifBelow(x, Gammas.LARGE, steps, simplifier.zero));
    return ifBelow(x, 0, simplifier.literal(Double.NaN), sum);
  }

  private Expr stirlingError(Expr x, int order) {
    Expr small = plus(lgamma(x, order), times(stirling(x, order), -1));
    return ifBelow(x, Gammas.LARGE, small, stirlingSeries(raised(x), order));
  }

  private Expr raised(Expr x) {
    return ifBelow(x, Gammas.LARGE, plus(x, Gammas.LARGE), x);
  }

  private Expr stirling(Expr z, int order) {
    Expr r = over(1, z);
    return switch (order) {
      case 0 -> plus(times(plus(z, -0.5), plus(log(z), -1)), StrictMath.log(SQRT_2PI) - 0.5);
      case 1 -> plus(log(z), times(r, -0.5));
      case 2 -> times(r, plus(times(r, 0.5), 1));
      default -> times(times(r, r), plus(times(r, -1), -1));
    };
  }

  private Expr stirlingSeries(Expr z, int order) {
    Expr r = over(1, z);
    return times(polynomial(Gammas.coefficients(order), times(r, r)), power(r, order + 1));
  }

  private Expr normalCdf(Expr x, int order) {
    Expr tail = new Tail(x).probability;
    return switch (order) {
      case 0 -> ifBelow(x, 0, tail, plus(times(tail, -1), 1));
      case 1 -> normalDensity(x);
      case 2 -> times(normalDensity(x), times(x, -1));
      default -> times(normalDensity(x), plus(times(x, x), -1));
    };
  }

  private Expr logNormalCdf(Expr x, int order) {
    var tail = new Tail(x);
    Expr less = times(tail.probability, -1);
    if (order == 0) {
      Expr log =
          simplifier.raw(Kind.LOG1P, ifBelow(x, 0, plus(times(tail.hazard, SQRT_2PI), -1), less));
      return ifBelow(x, 0, times(plus(times(x, times(x, 0.5)), log), -1), log);
    }
    Expr ratio = ifBelow(x, 0, tail.hazard, times(normalDensity(x), over(1, plus(less, 1))));
    Expr gap = ifBelow(x, 0, tail.first, plus(x, ratio));
    if (order < 3) {
      return order == 1 ? ratio : times(ratio, times(gap, -1));
    }
    Expr below =
        times(times(times(gap, gap), tail.second), plus(tail.third, times(tail.second, -1)));
    return times(ratio, ifBelow(x, 0, below, plus(times(gap, plus(gap, ratio)), -1)));
  }

  private Expr normalDensity(Expr x) {
    return times(exp(times(x, times(x, -0.5))), 1 / SQRT_2PI);
  }

  /**
   * Laplace's continued fraction for the normal's hazard at y = |x|, y + 1 / (y + 2 / (y + 3 / …)),
   * whose remainders give the derivatives without cancellation. The third is a Chebyshev series.
   */
  private final class Tail {
    private static final double[] SERIES = fitThirdRemainder();

    final Expr third;
    final Expr second;
    final Expr first;
    final Expr hazard;
    final Expr probability;

    Tail(Expr x) {
      Expr y = abs(x);
      Expr scale = over(1, plus(y, TAIL_SCALE));
      Expr twice = plus(times(scale, -4 * TAIL_SCALE), 2);
      // Clenshaw's recurrence.
      Expr later = simplifier.zero;
      Expr sum = simplifier.literal(SERIES[TAIL_TERMS - 1]);
      for (int k = TAIL_TERMS - 2; k >= 0; k--) {
        Expr next =
            plus(plus(times(later, -1), SERIES[k]), times(sum, k == 0 ? times(twice, 0.5) : twice));
        later = sum;
        sum = next;
      }
      third = times(sum, scale);
      second = over(2, plus(y, third));
      first = over(1, plus(y, second));
      hazard = plus(y, first);
      probability = times(normalDensity(x), over(1, hazard));
    }
  }

  private static double[] fitThirdRemainder() {
    double[] series = new double[TAIL_TERMS];
    for (int node = 0; node < TAIL_TERMS; node++) {
      double angle = Math.PI * (node + 0.5) / TAIL_TERMS;
      double shifted = 2 * TAIL_SCALE / (1 - StrictMath.cos(angle));
      double value = thirdRemainder(shifted - TAIL_SCALE) * shifted / TAIL_TERMS;
      for (int k = 0; k < TAIL_TERMS; k++) {
        // The multiple of the angle is reduced exactly, which keeps the last digits.
        int turn = k * (2 * node + 1) % (4 * TAIL_TERMS);
        series[k] += (k == 0 ? 1 : 2) * value * StrictMath.cos(Math.PI * turn / (2 * TAIL_TERMS));
      }
    }
    return series;
  }

  /** Near 0 the fraction converges slowly, and there undoing its first steps loses little. */
  private static double thirdRemainder(double y) {
    if (y < 0.5) {
      double hazard = 2 / (SQRT_2PI * Erfcx.value(y * Math.sqrt(0.5)));
      return 2 / (1 / (hazard - y) - y) - y;
    }
    double remainder = 0;
    for (int k = 2000; k >= 3; k--) {
      remainder = k / (y + remainder);
    }
    return remainder;
  }

  private Expr polynomial(double[] coefficients, Expr x) {
    Expr sum = simplifier.literal(coefficients[coefficients.length - 1]);
    for (int k = coefficients.length - 2; k >= 0; k--) {
      sum = plus(times(x, sum), coefficients[k]);
    }
    return sum;
  }

  private Expr power(Expr x, int exponent) {
    return exponent == 1 ? x : times(x, power(x, exponent - 1));
  }

  private Expr ifBelow(Expr x, double bound, Expr then, Expr otherwise) {
    return simplifier.where(x, simplifier.literal(bound), then, otherwise);
  }

  private Expr exp(Expr x) {
    return simplifier.raw(Kind.EXP, x);
  }

  private Expr log(Expr x) {
    return simplifier.raw(Kind.LOG, x);
  }

  private Expr abs(Expr x) {
    return simplifier.raw(Kind.ABS, x);
  }

  private Expr over(double numerator, Expr x) {
    return simplifier.raw(Kind.DIV, simplifier.literal(numerator), x);
  }

  private Expr plus(Expr a, Expr b) {
    return simplifier.raw(Kind.ADD, a, b);
  }

  private Expr plus(Expr a, double b) {
    return plus(a, simplifier.literal(b));
  }

  private Expr times(Expr a, Expr b) {
    return simplifier.raw(Kind.MUL, a, b);
  }

  private Expr times(Expr a, double b) {
    return times(simplifier.literal(b), a);
  }
}
