package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** Applies a transform to a matrix's transpose, so that one on rows holds for the columns. */
final class Transposed implements Transform {
  private final int rows;
  private final int columns;
  private final Transform inner;

  Transposed(Shape shape, Function<Shape, Transform> transform) {
    if (shape.rank() != 2) {
      throw Checks.bad("%s must be a matrix for its columns to be constrained", shape.name());
    }
    rows = shape.rows();
    columns = shape.columns();
    inner = transform.apply(Shape.of("the transpose of " + shape.name(), columns, rows));
  }

  @Override
  public int freeCount() {
    return inner.freeCount();
  }

  @Override
  public int elementOf(int free) {
    return fromInner(inner.elementOf(free));
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    Scalar[] transpose = inner.constrain(free, terms);
    var values = new Scalar[transpose.length];
    for (int k = 0; k < values.length; k++) {
      values[fromInner(k)] = transpose[k];
    }
    return values;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] transpose = new double[values.length];
    Arrays.setAll(transpose, k -> values[fromInner(k)]);
    return inner.unconstrain(transpose, bounds);
  }

  @Override
  public boolean isCompact() {
    return inner.isCompact();
  }

  private int fromInner(int element) {
    return element / columns + rows * (element % columns);
  }
}
