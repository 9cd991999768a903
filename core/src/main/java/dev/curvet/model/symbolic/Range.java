package dev.curvet.model.symbolic;

import java.util.function.UnaryOperator;

/** The numbers between two ends, either of which may be infinite or depend on variables. */
public record Range(Scalar lower, Scalar upper) {
  public Range intersect(Range other) {
    return new Range(
        isSame(lower, other.lower)
            ? lower
            : lower.atLeast(other.lower).choose(() -> lower, () -> other.lower),
        isSame(upper, other.upper)
            ? upper
            : upper.atMost(other.upper).choose(() -> upper, () -> other.upper));
  }

  /** Returns whether x lies in this range by its very form. */
  public boolean surelyHolds(Scalar x) {
    return (lower.isInfinite() || (lower.value <= 0 && x.isPositive()))
        && (upper.isInfinite() || (upper.value >= 1 && Logs.isProbability(x)));
  }

  public boolean hasSameEnds(Range other) {
    return isSame(lower, other.lower) && isSame(upper, other.upper);
  }

  public boolean isConstant() {
    return lower.isConstant() && upper.isConstant();
  }

  public Range map(UnaryOperator<Scalar> function) {
    return new Range(function.apply(lower), function.apply(upper));
  }

  /** Returns a − b, which is the constant 0 if they are one expression. */
  public static Scalar gap(Scalar a, Scalar b) {
    return isSame(a, b) ? Scalar.ZERO : a.minus(b);
  }

  private static boolean isSame(Scalar a, Scalar b) {
    return a.isConstant() ? a.value == b.value : a.node == b.node;
  }
}
