package dev.curvet.model;

import dev.curvet.model.laws.Joint;

/** A distribution of a matrix; see {@link Multivariate}. */
public final class MatrixDistribution {
  final Joint law;

  MatrixDistribution(Joint law) {
    this.law = law;
  }

  /** Returns the log density of x, with its constant. */
  public Real logDensity(RealMatrix x) {
    return Real.checked(law.logDensity(x.tensor), law.toString(), x);
  }
}
