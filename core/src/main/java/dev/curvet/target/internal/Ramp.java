package dev.curvet.target.internal;

/**
 * A coordinate v for a share p that is linear in it, except near 0 and 1, where a logit bends
 * everywhere: p = (softplus(v + W/2) − softplus(v − W/2)) / W, and 1 − p is the same function of
 * −v.
 */
public final class Ramp {
  /** W: each bend takes a few parts in this many. Checkpoints rely on it, so it never changes. */
  public static final double WIDTH = 128;

  private Ramp() {}

  /** Returns the logit of p. */
  static double toLogit(double v) {
    return StrictMath.log(share(v)) - StrictMath.log(share(-v));
  }

  /** Returns the v whose p has this logit. */
  static double fromLogit(double logit) {
    double below = WIDTH / (1 + StrictMath.exp(-logit));
    double above = WIDTH / (1 + StrictMath.exp(logit));
    return below - WIDTH / 2 + StrictMath.log(StrictMath.expm1(-below) / StrictMath.expm1(-above));
  }

  private static double share(double v) {
    return (softplus(v + WIDTH / 2) - softplus(v - WIDTH / 2)) / WIDTH;
  }

  private static double softplus(double x) {
    return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }
}
