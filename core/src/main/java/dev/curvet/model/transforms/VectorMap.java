package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Scalar;
import java.util.function.Consumer;

/** A constraint that ties together the elements of a vector. */
interface VectorMap {
  /** Returns the number of free coordinates, or a negative number if no such vector exists. */
  int freeCount(int length);

  /** See {@link Transform#elementOf}. */
  default int elementOf(int free) {
    return free;
  }

  /** See {@link Transform#constrain}. */
  Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms);

  /** Returns the free coordinates, of which some are not finite if the constraint is broken. */
  double[] unconstrain(double[] values);

  /** Returns whether the values meet those conditions that are equalities. */
  default boolean meetsEqualities(double[] values) {
    return true;
  }

  /** See {@link Transform#isCompact}. */
  default boolean isCompact() {
    return false;
  }
}
