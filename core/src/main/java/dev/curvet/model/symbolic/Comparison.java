package dev.curvet.model.symbolic;

import java.util.function.Supplier;

/** The condition left &lt; right, or else its negation. */
public record Comparison(Scalar left, Scalar right, boolean holdsIfLess) {
  /** Returns one of two values. The one not chosen has no effect, even where it is NaN. */
  public Scalar select(Scalar ifTrue, Scalar ifFalse) {
    return holdsIfLess
        ? Algebra.where(left, right, ifTrue, ifFalse)
        : Algebra.where(left, right, ifFalse, ifTrue);
  }

  /** As {@link #select}, but builds only one branch if the outcome is known. */
  public Scalar choose(Supplier<Scalar> ifTrue, Supplier<Scalar> ifFalse) {
    boolean less =
        left.value < right.value
            || (left.value <= 0 && right.isPositive())
            || (right.value >= 1 && Logs.isProbability(left))
            || (left.isInfinite() && left.value < 0 && !right.isConstant())
            || (right.isInfinite() && right.value > 0 && !left.isConstant());
    boolean notLess =
        left.value >= right.value
            || (right.value <= 0 && left.isPositive())
            || (left.value >= 1 && Logs.isProbability(right))
            || left.is(Double.POSITIVE_INFINITY)
            || right.is(Double.NEGATIVE_INFINITY);
    if (less || notLess) {
      return (less == holdsIfLess ? ifTrue : ifFalse).get();
    }
    return select(ifTrue.get(), ifFalse.get());
  }

  /** Returns the log of this condition's indicator: 0 where it holds, and −∞ elsewhere. */
  public Scalar logIndicator() {
    return select(Scalar.ZERO, Scalar.IMPOSSIBLE);
  }

  @Override
  public String toString() {
    return left + (holdsIfLess ? " < " : " >= ") + right;
  }
}
