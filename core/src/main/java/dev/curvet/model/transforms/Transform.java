package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Range;
import dev.curvet.model.symbolic.Scalar;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A smooth one-to-one map from free coordinates to the elements of one variable. */
public interface Transform {
  int freeCount();

  /** Returns the element after which a free coordinate is named. */
  default int elementOf(int free) {
    return free;
  }

  /** Returns the elements, and passes on the terms of the log Jacobian. */
  Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms);

  /** Returns the expressions whose values {@link #unconstrain} needs. */
  default List<Scalar> bounds() {
    return List.of();
  }

  /**
   * Returns the free coordinates for the elements' start values. NaN stands for unknown, in both.
   *
   * @throws IllegalArgumentException if the values break the constraint
   */
  double[] unconstrain(double[] values, double[] bounds);

  /** Returns the bounds of an element that has nothing else to meet, or null. */
  default @Nullable Range range(int element) {
    return null;
  }

  /** Returns whether the elements are tied in a bounded set, so that a term on one binds all. */
  default boolean isCompact() {
    return false;
  }
}
