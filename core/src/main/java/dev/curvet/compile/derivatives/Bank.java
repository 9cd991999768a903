package dev.curvet.compile.derivatives;

/** The arrays that generated code can reach. */
public enum Bank {
  /** The position. */
  X,
  /** A direction. */
  U,
  /** Another direction. */
  V,
  /** A weight for each entry of the Hessian. */
  WEIGHTS,
  /** The output with one element for each coordinate. */
  RESULT,
  /** The output with one element for each entry of the Hessian. */
  VALUES,
  /** The log density, as an array of one. */
  TOTAL,
  /** Costly values that depend on the position alone, a column each. */
  CACHE,
  /** A group's constants that differ between lanes, a column each. */
  DATA,
  /** Scratch for what is uniform over lanes, and for running sums. */
  SCALARS,
  /** Scratch columns, as long as one block of lanes. */
  BUFFER;

  /** Returns the bank's place in the arrays that a kernel is given. */
  @SuppressWarnings("EnumOrdinal")
  public int place() {
    return ordinal();
  }

  /** Returns the distance between columns: an odd number of cache lines, so that they spread. */
  public static int columnStride(int lanes) {
    return ((lanes + 7) & ~7) | 8;
  }
}
