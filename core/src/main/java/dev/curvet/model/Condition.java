package dev.curvet.model;

/** A comparison of two reals, for {@link Functions#where} and {@link ModelBuilder#require}. */
public final class Condition {
  private final Real left;
  private final Real right;
  private final boolean holdsIfLess;

  Condition(Real left, Real right, boolean holdsIfLess) {
    this.left = left;
    this.right = right;
    this.holdsIfLess = holdsIfLess;
  }

  Real select(Real ifTrue, Real ifFalse) {
    return holdsIfLess
        ? Algebra.where(left, right, ifTrue, ifFalse)
        : Algebra.where(left, right, ifFalse, ifTrue);
  }

  /** Returns the log of this condition's indicator: 0 where it holds, and −∞ elsewhere. */
  Real logIndicator() {
    return select(Algebra.ZERO, Algebra.IMPOSSIBLE);
  }

  /** Returns the comparison in words. */
  @Override
  public String toString() {
    return left + (holdsIfLess ? " < " : " >= ") + right;
  }
}
