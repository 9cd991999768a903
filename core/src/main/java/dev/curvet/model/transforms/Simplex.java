package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.invLogit;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import java.util.function.Consumer;

/**
 * Stick breaking, done in logs so that no element's log underflows. Zero coordinates give equal
 * elements.
 */
final class Simplex implements VectorMap {
  @Override
  public int freeCount(int length) {
    return length - 1;
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    var x = new Scalar[free.length + 1];
    Scalar logStick = Scalar.ZERO;
    for (int k = 0; k < free.length; k++) {
      int later = free.length - k;
      Scalar share = invLogit(free[k].minus(StrictMath.log(later)));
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
    return Checks.isSimplex(values);
  }

  @Override
  public boolean isCompact() {
    return true;
  }
}
