package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.sqrt;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The direction of a free vector. Its length is independent of that, and is given a density that
 * keeps it clear of zero, where the direction has no derivative.
 */
final class UnitVector implements VectorMap {
  /** The length's density is that of a chi variate, with the square of this as added degrees. */
  private static final double RADIUS = 3;

  @Override
  public int freeCount(int length) {
    return length > 1 ? length : -1;
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    // The shift makes the origin of the coordinates, where searches start, an ordinary point.
    Tensor v = Tensor.vector(free.length, k -> k == 0 ? free[0].plus(RADIUS) : free[k]);
    Scalar squares = sum(v.map(Maths::square));
    terms.accept(log(squares).times(RADIUS * RADIUS).minus(squares).times(0.5));
    Scalar length = sqrt(squares);
    return v.map(element -> element.div(length)).elements();
  }

  @Override
  public double[] unconstrain(double[] x) {
    double length = Math.sqrt(RADIUS * RADIUS + x.length - 1);
    double[] free = Arrays.stream(x).map(element -> element * length).toArray();
    free[0] -= RADIUS;
    return free;
  }

  @Override
  public boolean meetsEqualities(double[] x) {
    return Math.abs(Arrays.stream(x).map(element -> element * element).sum() - 1)
        <= Checks.TOLERANCE;
  }

  @Override
  public boolean isCompact() {
    return true;
  }
}
