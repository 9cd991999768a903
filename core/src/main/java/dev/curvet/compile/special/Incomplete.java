package dev.curvet.compile.special;

/**
 * The logs of the regularised incomplete gamma and beta functions, and their kin. Each computes its
 * smaller tail directly, so that neither tail underflows or cancels.
 */
public final class Incomplete {
  static final double CONVERGED = 1e-15;

  /** The terms needed grow as the root of a shape. Past this many the result is NaN. */
  static final int MOST_TERMS = 1_000_000;

  private static final double LOG_HALF = StrictMath.log(0.5);

  private Incomplete() {}

  /** One tail of the gamma distribution with shape a and scale 1, at exp(logX). */
  public static Jet logGammaTail(Jet a, Jet logX, boolean upper) {
    Jet x = logX.exp();
    if (!(a.value() > 0 && x.value() >= 0)) {
      return a.times(Double.NaN);
    }
    if (logX.value() == Double.NEGATIVE_INFINITY || Double.isInfinite(x.value())) {
      return certain(a, upper == (x.value() == 0));
    }
    boolean beyond = x.value() > a.value() + 1;
    Jet lead = a.times(logX).minus(x);
    Jet log =
        beyond
            ? lead.minus(a.map(Gammas::lgamma)).minus(gammaFraction(a, x).log())
            : lead.minus(a.plus(1).map(Gammas::lgamma)).plus(gammaSeries(a, x).map(Special::log1p));
    return beyond == upper ? log : log.map(Special::log1mExp);
  }

  /** The cdf of the beta distribution, at the number with these log odds. */
  public static Jet logBetaCdf(Jet a, Jet b, Jet logOdds) {
    if (!(a.value() > 0 && b.value() > 0) || Double.isNaN(logOdds.value())) {
      return a.times(Double.NaN);
    }
    if (Double.isInfinite(logOdds.value())) {
      return certain(a, logOdds.value() > 0);
    }
    return logOdds.value() < Math.log((a.value() + 1) / (b.value() + 1))
        ? smallBetaCdf(a, b, logOdds)
        : smallBetaCdf(b, a, logOdds.negate()).map(Special::log1mExp);
  }

  /** The cdf of Student's t, which is an incomplete beta function of t² but smooth at 0. */
  public static Jet logStudentCdf(Jet df, Jet t) {
    Jet half = df.constant(0.5);
    Jet shape = df.times(0.5);
    double square = t.value() * t.value();
    if (square * (1 + 2 / df.value()) < 3) {
      Jet odds = t.times(t).div(df);
      Jet total = odds.plus(1);
      Jet logLead =
          shape.plus(0.5).times(odds.map(Special::log1p)).plus(Gammas.logBeta(half, shape));
      Jet central =
          t.div(df.map(Special::sqrt))
              .times(logLead.negate().exp())
              .div(betaFraction(half, shape, odds.div(total), df.constant(1).div(total)));
      return central.map(Special::log1p).plus(LOG_HALF);
    }
    Jet logOdds = df.log().minus(t.times(Math.signum(t.value())).log().times(2));
    Jet log = logBetaCdf(shape, half, logOdds).plus(LOG_HALF);
    return t.value() < 0 ? log : log.map(Special::log1mExp);
  }

  /** The log odds of the beta distribution's quantile. */
  public static Jet betaQuantileLogOdds(Jet a, Jet b, Jet p) {
    if (!(p.value() > 0 && p.value() < 1)) {
      return p.constant(p.value() == 0 || p.value() == 1 ? (p.value() - 0.5) / 0 : Double.NaN);
    }
    if (p.value() > 0.5) {
      return betaQuantileLogOdds(b, a, p.negate().plus(1)).negate();
    }
    // The log cdf is concave in the log odds, so Newton's method converges from anywhere. It does
    // so in the infinitesimal parts too, two steps after the value.
    Jet z = a.div(b).log();
    Jet logP = p.log();
    Jet logBeta = Gammas.logBeta(a, b);
    int mark = z.mark();
    for (int k = 0, settled = 0; k < 200; k++) {
      Jet logCdf = logBetaCdf(a, b, z);
      Jet step = logCdf.minus(logP).times(logCdf.minus(betaKernel(a, b, z)).plus(logBeta).exp());
      z.set(z.minus(step));
      if (Math.abs(step.value()) < 1e-9 * (1 + Math.abs(z.value())) && ++settled == 3) {
        return z;
      }
      z.release(mark);
    }
    return z.times(Double.NaN);
  }

  /** The standard normal's mass between two bounds. */
  public static Jet logNormalMass(Jet lower, Jet upper) {
    Jet width = upper.minus(lower);
    Jet middle = lower.plus(upper).times(0.5);
    if (width.value() * (1 + Math.abs(middle.value())) < 1e-3) { // The two cdfs would cancel.
      Jet square = middle.times(middle);
      return width
          .log()
          .minus(square.times(0.5))
          .plus(-0.5 * Math.log(2 * Math.PI))
          .plus(square.plus(-1).times(width).times(width).times(1 / 24.0));
    }
    boolean mirrored = middle.value() > 0;
    Jet top = (mirrored ? lower.negate() : upper).map(Special::logNormalCdf);
    Jet bottom = (mirrored ? upper.negate() : lower).map(Special::logNormalCdf);
    return top.plus(bottom.minus(top).map(Special::log1mExp));
  }

  /** Gauss's hypergeometric function, for z below 1. */
  public static Jet hypergeometric(Jet a, Jet b, Jet c, Jet z) {
    if (z.value() < -0.5) { // Pfaff's transformation
      Jet scale = a.times(z.negate().map(Special::log1p)).negate().exp();
      return scale.times(hypergeometric(a, c.minus(b), c, z.div(z.plus(-1))));
    }
    Jet term = a.constant(1);
    Jet sum = a.constant(1);
    int mark = a.mark();
    for (int k = 0; k < MOST_TERMS && Double.isFinite(sum.norm()); k++) {
      term.set(term.times(a.plus(k)).times(b.plus(k)).times(z).div(c.plus(k).times(k + 1.0)));
      sum.set(sum.plus(term));
      if (term.norm() <= CONVERGED * Math.abs(1 - z.value()) * sum.norm() && k + c.value() > 0) {
        return sum;
      }
      a.release(mark);
    }
    return a.times(Double.NaN);
  }

  private static Jet certain(Jet any, boolean holds) {
    return any.constant(holds ? 0 : Double.NEGATIVE_INFINITY);
  }

  /** Σ xᵏ / ((a + 1) ... (a + k)), from k = 1. */
  private static Jet gammaSeries(Jet a, Jet x) {
    Jet term = a.constant(1);
    Jet sum = a.constant(0);
    int mark = a.mark();
    for (int k = 1; k < MOST_TERMS; k++) {
      term.set(term.times(x).div(a.plus(k)));
      sum.set(sum.plus(term));
      if (!(term.norm() > CONVERGED * sum.norm())) {
        return sum;
      }
      a.release(mark);
    }
    return a.times(Double.NaN);
  }

  /** Legendre's continued fraction, xᵃ exp(−x) / Γ(a, x). */
  private static Jet gammaFraction(Jet a, Jet x) {
    Jet gap = x.minus(a);
    Jet value = gap.plus(1);
    Jet above = value.plus(0);
    Jet below = a.constant(0);
    int mark = a.mark();
    for (int k = 1; k < MOST_TERMS; k++) {
      if (extend(value, above, below, a.plus(-k).times(k), gap.plus(2.0 * k + 1))) {
        return value;
      }
      a.release(mark);
    }
    return a.times(Double.NaN);
  }

  private static Jet smallBetaCdf(Jet a, Jet b, Jet logOdds) {
    Jet fraction =
        betaFraction(a, b, logOdds.map(Special::invLogit), logOdds.negate().map(Special::invLogit));
    return betaKernel(a, b, logOdds).minus(Gammas.logBeta(a, b)).minus(fraction.log());
  }

  /** a log x + b log(1 − x). */
  private static Jet betaKernel(Jet a, Jet b, Jet logOdds) {
    return a.times(logOdds.negate().map(Special::softplus))
        .plus(b.times(logOdds.map(Special::softplus)))
        .negate();
  }

  /** DiDonato and Morris's continued fraction, xᵃ yᵇ / B(x; a, b), with y = 1 − x. */
  private static Jet betaFraction(Jet a, Jet b, Jet x, Jet y) {
    Jet gap = a.times(y).minus(b.times(x)).plus(1);
    Jet value = a.times(gap).div(a.plus(1));
    Jet above = value.plus(0);
    Jet below = a.constant(0);
    int mark = a.mark();
    for (int m = 1; m < MOST_TERMS; m++) {
      Jet odd = a.plus(2.0 * m - 1);
      Jet share = b.plus(-m).times(x).times(m).div(odd);
      Jet numerator = a.plus(m - 1).div(odd).times(a.plus(b).plus(m - 1)).times(x).times(share);
      Jet rest = a.plus(m).div(odd.plus(2)).times(gap.plus(y.plus(1).times(m)));
      if (extend(value, above, below, numerator, share.plus(rest).plus(m))) {
        return value;
      }
      a.release(mark);
    }
    return a.times(Double.NaN);
  }

  /** Takes one step of Lentz's method in place, and returns whether it was the last. */
  private static boolean extend(Jet value, Jet above, Jet below, Jet numerator, Jet denominator) {
    above.set(denominator.plus(numerator.div(above)));
    below.set(value.constant(1).div(denominator.plus(numerator.times(below))));
    Jet factor = above.times(below);
    value.set(value.times(factor));
    // A derivative can be large, and is then settled only to its own rounding.
    return !(factor.plus(-1).norm() > CONVERGED * value.norm() / Math.abs(value.value()));
  }
}
