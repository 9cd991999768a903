package dev.curvet.cli.data;

import java.util.function.IntFunction;

/** What a file holds under one name. */
sealed interface Variable {
  /**
   * Numbers, with the last index fastest.
   *
   * @param shape empty for a scalar
   * @param place says where in the file each value stands
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Numbers(int[] shape, double[] values, IntFunction<String> place) implements Variable {}

  /** Something else, such as dates: an error only if a model asks for it. */
  record Unreadable(String reason) implements Variable {}
}
