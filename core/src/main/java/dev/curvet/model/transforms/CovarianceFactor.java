package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.exp;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A lower triangle, or a taller trapezium, whose diagonal is the exponential of its coordinates.
 */
final class CovarianceFactor implements Transform {
  private final Shape shape;
  private final int rows;
  private final int[] elements;

  CovarianceFactor(Shape shape) {
    this.shape = shape;
    rows = shape.rows();
    if (shape.rank() != 2 || shape.columns() > rows) {
      throw Checks.bad(
          "%s must be a matrix, and no wider than it is tall, to be a factor", shape.name());
    }
    elements = IntStream.range(0, shape.size()).filter(k -> k % rows >= k / rows).toArray();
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
    var factor = new Scalar[shape.size()];
    Arrays.fill(factor, Scalar.ZERO);
    for (int k = 0; k < free.length; k++) {
      factor[elements[k]] = isDiagonal(k) ? exp(free[k]) : free[k];
      if (isDiagonal(k)) {
        terms.accept(free[k]);
      }
    }
    return factor;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    for (int e = 0; e < values.length; e++) {
      if (e % rows == e / rows ? values[e] <= 0 : e % rows < e / rows && Math.abs(values[e]) > 0) {
        throw Checks.bad(
            "the start value of %s does not fit a lower triangle with a positive diagonal",
            shape.element(e));
      }
    }
    double[] free = new double[elements.length];
    Arrays.setAll(
        free, k -> isDiagonal(k) ? StrictMath.log(values[elements[k]]) : values[elements[k]]);
    return free;
  }

  private boolean isDiagonal(int free) {
    return elements[free] % rows == elements[free] / rows;
  }
}
