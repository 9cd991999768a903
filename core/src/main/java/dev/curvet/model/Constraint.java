package dev.curvet.model;

import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transform;
import dev.curvet.model.transforms.Transforms;
import java.util.function.Function;

/**
 * The set in which a variable lies; see {@link Constraints}. The sampler moves in free coordinates,
 * and the model adds the Jacobian of the map.
 */
public final class Constraint {
  static final Constraint NONE = new Constraint(Transforms::none);

  private final Function<Shape, Transform> transform;

  Constraint(Function<Shape, Transform> transform) {
    this.transform = transform;
  }

  Transform on(Shape shape) {
    return transform.apply(shape);
  }
}
