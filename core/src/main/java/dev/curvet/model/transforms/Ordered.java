package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import java.util.function.Consumer;

/** x[k] = x[k − 1] + exp(u[k]). The first element is u[0], or exp(u[0]) if it is positive. */
record Ordered(boolean positive) implements VectorMap {
  @Override
  public int freeCount(int length) {
    return length;
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    Scalar[] x = free.clone();
    for (int k = positive ? 0 : 1; k < x.length; k++) {
      x[k] = k == 0 ? Maths.exp(free[k]) : x[k - 1].plus(Maths.exp(free[k]));
      terms.accept(free[k]);
    }
    return x;
  }

  @Override
  public double[] unconstrain(double[] x) {
    double[] free = x.clone();
    for (int k = positive ? 0 : 1; k < x.length; k++) {
      free[k] = StrictMath.log(k == 0 ? x[k] : x[k] - x[k - 1]);
    }
    return free;
  }
}
