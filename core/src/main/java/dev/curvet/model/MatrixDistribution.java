package dev.curvet.model;

import java.util.function.Function;

/** A distribution of a matrix; see {@link Multivariate}. */
public final class MatrixDistribution {
  private final Function<RealMatrix, Real> logDensity;

  MatrixDistribution(Function<RealMatrix, Real> logDensity) {
    this.logDensity = logDensity;
  }

  /** Returns the log density of x, with its constant. */
  public Real logDensity(RealMatrix x) {
    return logDensity.apply(x);
  }
}
