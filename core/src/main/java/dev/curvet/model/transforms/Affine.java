package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** x = offset + multiplier × u. */
final class Affine implements Transform {
  private final Shape shape;
  private final Scalar[] offset;
  private final Scalar[] multiplier;

  Affine(Shape shape, Scalar[] offset, Scalar[] multiplier) {
    this.shape = shape;
    this.offset = offset;
    this.multiplier = multiplier;
    var checker = new ArgumentChecker(shape.name());
    Arrays.stream(offset).forEach(value -> checker.finite("offset", value));
    Arrays.stream(multiplier).forEach(value -> checker.scale("multiplier", value));
  }

  @Override
  public int freeCount() {
    return shape.size();
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    var values = new Scalar[free.length];
    for (int k = 0; k < free.length; k++) {
      Scalar scale = multiplier[k % multiplier.length];
      values[k] = offset[k % offset.length].plus(scale.times(free[k]));
      terms.accept(log(scale));
    }
    return values;
  }

  @Override
  public List<Scalar> bounds() {
    return Stream.concat(Arrays.stream(offset), Arrays.stream(multiplier)).toList();
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = new double[values.length];
    for (int k = 0; k < free.length; k++) {
      free[k] =
          (values[k] - bounds[k % offset.length]) / bounds[offset.length + k % multiplier.length];
      if (Double.isNaN(free[k]) && !Double.isNaN(values[k])) {
        throw Checks.bad(
            "%s has a start value, but its offset or multiplier has none", shape.element(k));
      }
    }
    return free;
  }
}
