package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.softplus;
import static dev.curvet.model.symbolic.Maths.tanh;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A lower triangle with rows of unit length. Each element below the diagonal takes the share
 * tanh(u) of the length that its row has left.
 */
final class CorrelationFactor implements Transform {

  private final String name;
  private final int size;
  private final int[] elements;

  CorrelationFactor(Shape shape) {
    name = shape.name();
    size = shape.rows();
    if (shape.rank() != 2 || shape.columns() != size) {
      throw Checks.bad("%s must be a square matrix to be a correlationFactor", name);
    }
    elements = new int[size * (size - 1) / 2];
    int k = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        elements[k++] = i + size * j;
      }
    }
  }

  @Override
  public int freeCount() {
    return elements.length;
  }

  @Override
  public int elementOf(int free) {
    return elements[free];
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    var factor = new Scalar[size * size];
    Arrays.fill(factor, Scalar.ZERO);
    int k = 0;
    for (int i = 0; i < size; i++) {
      Scalar logLeft = Scalar.ZERO;
      for (int j = 0; j < i; j++) {
        Scalar u = free[k++];
        Scalar logSech = u.plus(Maths.LOG_2).minus(softplus(u.times(2))); // log √(1 − tanh² u)
        factor[i + size * j] = tanh(u).times(exp(logLeft));
        logLeft = logLeft.plus(logSech);
        // Twice for the slope of tanh, and once for each later element below the diagonal.
        terms.accept(logSech.times(i - j + 1));
      }
      factor[i + size * i] = exp(logLeft);
    }
    return factor;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = new double[elements.length];
    Arrays.setAll(free, k -> values[elements[k]]);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      return free;
    }
    int k = 0;
    for (int i = 0; i < size; i++) {
      double left = 1;
      for (int j = 0; j < size; j++) {
        double x = values[i + size * j];
        boolean valid;
        if (j < i) {
          double share = x / Math.sqrt(left);
          free[k++] = (StrictMath.log1p(share) - StrictMath.log1p(-share)) / 2;
          left -= x * x;
          valid = left > 0;
        } else { // These follow from the others, and may be left out.
          valid = !(Math.abs(x - (j == i ? Math.sqrt(left) : 0)) > Checks.TOLERANCE);
        }
        if (!valid) {
          throw Checks.bad(
              "the start value of %s.%d.%d is missing or does not fit a correlationFactor",
              name, i + 1, j + 1);
        }
      }
    }
    return free;
  }

  @Override
  public boolean isCompact() {
    return true;
  }
}
