package dev.curvet.compile.special;

/** Functions that are defined by an integral and have no series that serves in the tails. */
public final class Integrals {
  /** The trapezoid rule's step, and its first node, beyond which the weights are below rounding. */
  private static final double STEP = 0.125;

  private static final double FIRST = -3.75;
  private static final double LAST = 40;
  private static final double LOG_2PI = StrictMath.log(2 * Math.PI);

  private Integrals() {}

  private interface LogIntegrand {
    Jet at(Jet u, Jet parameter);
  }

  /** The log cdf of the standard skew normal distribution. */
  public static Jet logSkewNormalCdf(Jet shape, Jet z) {
    double alpha = shape.value();
    double slope = alpha * Special.logNormalCdf(alpha * z.value(), 1) - z.value();
    boolean rising = slope > 0;
    // The tail that falls away from z, mirrored if need be to lie on the right.
    Jet log =
        logIntegral(
                (u, a) -> a.times(u).map(Special::logNormalCdf).minus(u.times(u).times(0.5)),
                rising ? shape.negate() : shape,
                rising ? z.negate() : z,
                z.constant(Double.POSITIVE_INFINITY),
                1 / (Math.abs(slope) + StrictMath.hypot(1, alpha)))
            .plus(Math.log(2) - LOG_2PI / 2);
    return rising ? log : log.map(Special::log1mExp);
  }

  /** The log cdf of the von Mises distribution on the angles from −π to π. */
  public static Jet logVonMisesCdf(Jet concentration, Jet angle) {
    boolean rising = angle.value() < 0;
    Jet from = rising ? angle.negate() : angle;
    double kappa = concentration.value();
    Jet log =
        logIntegral(
                (u, k) -> k.times(u.map((x, order) -> Special.sin(x, order + 1))),
                concentration,
                from,
                from.negate().plus(Math.PI),
                1 / (1 + Math.sqrt(kappa) + kappa * StrictMath.sin(from.value())))
            .minus(Bessel.logI(angle.constant(0), concentration))
            .plus(-LOG_2PI);
    return rising ? log : log.map(Special::log1mExp);
  }

  /** Owen's T function. */
  public static Jet owensT(Jet h, Jet a) {
    if (Math.abs(a.value()) * (1 + Math.abs(h.value())) < 1e-5) {
      Jet second = h.times(h).plus(2).times(a).times(a).times(-1 / 6.0);
      return a.times(second.plus(1)).times(h.times(h).times(-0.5).plus(-LOG_2PI).exp());
    }
    double sign = Math.signum(a.value());
    return logIntegral(
            (t, x) ->
                t.times(t)
                    .plus(1)
                    .times(x)
                    .times(x)
                    .times(-0.5)
                    .minus(t.times(t).map(Special::log1p)),
            h,
            a.constant(0),
            a.times(sign),
            1 / (1 + Math.abs(h.value())))
        .plus(-LOG_2PI)
        .exp()
        .times(sign);
  }

  /**
   * Returns the log of the integral, over a length from a start, of a function that falls from
   * there. The nodes are s = scale × exp(t − exp(−t)), which crowd at the start, and on a finite
   * length L they are drawn in to L (1 − exp(−s / L)).
   *
   * @param scale roughly how far the function takes to fall
   */
  private static Jet logIntegral(
      LogIntegrand f, Jet parameter, Jet from, Jet length, double scale) {
    if (length.value() == 0) {
      return from.constant(Double.NEGATIVE_INFINITY);
    }
    Jet peak = f.at(from, parameter);
    Jet sum = from.constant(0);
    int mark = sum.mark();
    for (double t = FIRST; t < LAST; t += STEP) {
      double s = Math.min(scale, length.value()) * Math.exp(t - Math.exp(-t));
      Jet offset = from.constant(s);
      Jet logSlope = from.constant(0);
      if (Double.isFinite(length.value())) {
        logSlope = offset.div(length).negate();
        offset = length.times(logSlope.map(Special::expm1)).negate();
      }
      Jet height = f.at(from.plus(offset), parameter).minus(peak).plus(logSlope).exp();
      Jet term = height.times(STEP * s * (1 + Math.exp(-t)));
      sum.set(sum.plus(term));
      if (t > 0 && !(term.norm() > 1e-18 * sum.value())) {
        break;
      }
      sum.release(mark);
    }
    return peak.plus(sum.log());
  }
}
