package dev.curvet.model;

import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Stick breaking, done in logs so that no element's log underflows. Zero coordinates give equal
 * elements.
 */
final class Simplex implements VectorMap {
  static boolean holdsFor(double[] x) {
    return Arrays.stream(x).allMatch(v -> v >= 0)
        && Math.abs(Arrays.stream(x).sum() - 1) <= Checks.TOLERANCE;
  }

  @Override
  public int freeCount(int length) {
    return length - 1;
  }

  @Override
  public Real[] constrain(Real[] free, Consumer<Real> terms) {
    var x = new Real[free.length + 1];
    Real logStick = Algebra.ZERO;
    for (int k = 0; k < free.length; k++) {
      int later = free.length - k;
      Real share = invLogit(free[k].minus(StrictMath.log(later)));
      x[k] = exp(logStick.plus(log(share)));
      logStick = logStick.plus(log1m(share));
      // The Jacobian is the product of all elements; this break shortens the later ones.
      terms.accept(log(share).plus(log1m(share).times(later)));
    }
    x[free.length] = exp(logStick);
    return x;
  }

  @Override
  public double[] unconstrain(double[] x) {
    double[] free = new double[x.length - 1];
    double rest = 0;
    for (int k = free.length - 1; k >= 0; k--) {
      rest += x[k + 1];
      free[k] = StrictMath.log(x[k] / rest * (free.length - k));
    }
    return free;
  }

  @Override
  public boolean meetsEqualities(double[] values) {
    return holdsFor(values);
  }

  @Override
  public boolean isCompact() {
    return true;
  }
}
