package dev.curvet.compile.special;

/** A function of one number, with its derivatives. */
@FunctionalInterface
public interface Unary {
  /** Returns the derivative of this order, from 0 to 3. */
  double at(double x, int order);
}
