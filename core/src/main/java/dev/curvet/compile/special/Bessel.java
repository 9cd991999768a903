package dev.curvet.compile.special;

/** Bessel functions of a positive argument. The order of all but {@link #logI} is whole. */
public final class Bessel {
  private static final double EULER = 0.5772156649015329;

  /** From here on, Hankel's expansion of a low order is exact to rounding. */
  private static final double LARGE = 25;

  private static final double HUGE = 0x1p400;

  private Bessel() {}

  /** The log of the modified function of the first kind. */
  public static Jet logI(Jet order, Jet z) {
    if (!(order.value() > -1 && z.value() >= 0)) {
      return z.times(Double.NaN);
    }
    boolean large = z.value() > LARGE + order.value() * order.value() / 2;
    Jet term = z.constant(1);
    Jet sum = z.constant(0);
    double logScale = 0;
    int mark = z.mark();
    for (int k = 1; term.norm() > Incomplete.CONVERGED / 16 * sum.norm(); k++) {
      if (k == Incomplete.MOST_TERMS) {
        return z.times(Double.NaN);
      }
      Jet ratio =
          large
              ? order.times(order).negate().plus((k - 0.5) * (k - 0.5)).div(z.times(2.0 * k))
              : z.times(z).div(order.plus(k).times(4.0 * k));
      term.set(term.times(ratio));
      sum.set(sum.plus(term));
      if (sum.value() > HUGE * HUGE) { // What is left still dwarfs the series' first term, 1.
        term.set(term.times(1 / HUGE));
        sum.set(sum.times(1 / HUGE));
        logScale += Math.log(HUGE);
      }
      z.release(mark);
    }
    Jet log = sum.map(Special::log1p).plus(logScale);
    if (large) {
      return log.plus(z).minus(z.times(2 * Math.PI).log().times(0.5));
    }
    return order.norm() == 0
        ? log
        : log.plus(order.times(z.times(0.5).log())).minus(order.plus(1).map(Gammas::lgamma));
  }

  /** The modified function of the second kind: ∫ exp(−z cosh t) cosh(nt) dt over t &gt; 0. */
  public static Jet k(Jet order, Jet z) {
    if (!(z.value() > 0)) {
      return z.times(Double.NaN);
    }
    double n = Math.abs(order.value());
    double step = 0.2 / Math.sqrt(1 + StrictMath.hypot(n, z.value()) / 4);
    Jet sum = z.negate().exp().times(0.5);
    int mark = z.mark();
    for (double t = step; ; t += step) {
      Jet term =
          z.times(-StrictMath.cosh(t)).plus(n * t).exp().times((1 + Math.exp(-2 * n * t)) / 2);
      sum.set(sum.plus(term));
      if (z.value() * StrictMath.sinh(t) > n && !(term.norm() > 1e-18 * sum.value())) {
        return sum.times(step);
      }
      z.release(mark);
    }
  }

  /** The function of the first or the second kind. */
  public static Jet oscillating(Jet order, Jet z, boolean second) {
    int n = (int) order.value();
    double x = z.value();
    // A derivative is half the difference of the neighbouring orders.
    return z.chain(
        at(n, x, second),
        difference(n, 1, x, second) / 2,
        (at(n - 2, x, second) - 2 * at(n, x, second) + at(n + 2, x, second)) / 4,
        (difference(n, 3, x, second) - 3 * difference(n, 1, x, second)) / 8);
  }

  private static double difference(int n, int gap, double x, boolean second) {
    return at(n - gap, x, second) - at(n + gap, x, second);
  }

  /** Miller's downward recurrence for J, and Neumann's series in it for Y₀ and Y₁. */
  private static double at(int n, double x, boolean second) {
    if (n < 0 || (x < 0 && !second)) {
      return (n % 2 == 0 ? 1 : -1) * (n < 0 ? at(-n, x, second) : at(n, -x, false));
    }
    if (!(x > 0 && x + n < 10.0 * Incomplete.MOST_TERMS)) {
      return x != 0 ? Double.NaN : second ? Double.NEGATIVE_INFINITY : n == 0 ? 1 : 0;
    }
    double wanted = 0;
    double norm = 0;
    double even = 0;
    double odd = 0;
    double next = 0;
    double current = 1;
    for (int k = (int) (Math.max(n, x) + 20 + 12 * StrictMath.cbrt(Math.max(n, x))); k > 0; k--) {
      double previous = 2.0 * k / x * current - next;
      wanted = k == n ? current : wanted;
      if (k % 2 == 0) {
        double weight = (k % 4 == 0 ? 2.0 : -2.0) / k;
        norm += 2 * current;
        even += weight * current;
        odd += weight * (previous - next);
      }
      double scale = Math.abs(previous) > 1 ? Math.scalb(1.0, -Math.getExponent(previous)) : 1;
      next = current * scale;
      current = previous * scale;
      wanted *= scale;
      norm *= scale;
      even *= scale;
      odd *= scale;
    }
    norm += current;
    if (!second) {
      return (n == 0 ? current : wanted) / norm;
    }
    double log = Math.log(x / 2) + EULER;
    double y = log * current - 2 * even;
    double higher = log * next - current / x + odd;
    for (int k = 1; k <= n; k++) {
      double highest = 2.0 * k / x * higher - y;
      y = higher;
      higher = highest;
    }
    return 2 / Math.PI * y / norm;
  }
}
