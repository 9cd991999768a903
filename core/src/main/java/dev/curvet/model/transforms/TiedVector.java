package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.Consumer;

/** Applies a {@link VectorMap} to one vector, and words its errors. */
final class TiedVector implements Transform {
  private final String name;
  private final String constraint;
  private final VectorMap map;
  private final int freeCount;

  TiedVector(Shape shape, String constraint, VectorMap map) {
    this.name = shape.name();
    this.constraint = constraint;
    this.map = map;
    if (shape.rank() == 0) {
      throw Checks.bad("%s is a scalar, but %s is a constraint on vectors", name, constraint);
    }
    freeCount = map.freeCount(shape.size());
    if (freeCount < 0) {
      throw Checks.bad("%s cannot have length %d under %s", name, shape.size(), constraint);
    }
  }

  @Override
  public int freeCount() {
    return freeCount;
  }

  @Override
  public int elementOf(int free) {
    return map.elementOf(free);
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    return map.constrain(free, terms);
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      return Arrays.copyOf(values, freeCount);
    }
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw Checks.bad("%s is tied by %s: give all its start values or none", name, constraint);
    }
    double[] free = map.unconstrain(values);
    if (!map.meetsEqualities(values) || !Arrays.stream(free).allMatch(Double::isFinite)) {
      throw Checks.bad("the start values of %s break its constraint, %s", name, constraint);
    }
    return free;
  }

  @Override
  public boolean isCompact() {
    return map.isCompact();
  }
}
