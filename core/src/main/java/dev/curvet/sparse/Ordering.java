package dev.curvet.sparse;

/** How variables are ordered to keep the factor sparse. Trusted variables always come first. */
public enum Ordering {
  /**
   * The cheapest to factor of the others. The natural order wins a tie, and nested dissection is
   * tried when it is available and the factor has much fill.
   */
  AUTO,
  /** Approximate minimum degree. */
  AMD,
  /** Nested dissection, which suits large meshes. It needs the native back end. */
  NESTED_DISSECTION,
  /** The order of the matrix as given. */
  NATURAL
}
