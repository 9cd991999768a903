package dev.curvet.model;

import java.util.function.Function;

/**
 * The set in which a variable lies; see {@link Constraints}. The sampler moves in free coordinates,
 * and the model adds the Jacobian of the map.
 */
public final class Constraint {
  static final Constraint NONE =
      Constraints.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Function<Shape, Transform> transform;

  Constraint(Function<Shape, Transform> transform) {
    this.transform = transform;
  }

  Transform on(Shape shape) {
    return transform.apply(shape);
  }
}
