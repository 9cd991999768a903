package dev.curvet.stan.value;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import org.jspecify.annotations.Nullable;

/** An immutable int or real: a plain number, or the trace of one that depends on a parameter. */
public final class Atom implements Value {
  public static final Atom ZERO = of(0);
  public static final Atom ONE = of(1);
  public static final Atom NAN = of(Double.NaN);
  public static final Atom IMPOSSIBLE = of(Double.NEGATIVE_INFINITY);

  private static final int[] NO_DIMS = {};

  private final double number;
  private final @Nullable Scalar traced;

  /** What this stands for, if it is a traced condition. */
  final Logic.@Nullable Test test;

  private Atom(double number, @Nullable Scalar traced, Logic.@Nullable Test test) {
    this.number = number;
    this.traced = traced;
    this.test = test;
  }

  public static Atom of(double number) {
    return new Atom(number, null, null);
  }

  public static Atom of(Scalar scalar) {
    if (scalar.isConstant()) {
      return of(scalar.value());
    }
    Limit.OPERATIONS.check(scalar.node());
    return new Atom(Double.NaN, scalar, null);
  }

  static Atom condition(Logic.Test test) {
    return where(test, ONE, ZERO).standingFor(test);
  }

  static Atom where(Logic.Test test, Atom yes, Atom no) {
    Scalar ifLess = (test.holds() ? yes : no).scalar();
    Scalar otherwise = (test.holds() ? no : yes).scalar();
    return of(Algebra.where(test.low().scalar(), test.high().scalar(), ifLess, otherwise));
  }

  Atom standingFor(Logic.Test meaning) {
    return traced == null ? this : new Atom(number, traced, meaning);
  }

  /** Returns this as the catalogue takes it. */
  public Scalar scalar() {
    return traced != null ? traced : Scalar.of(number);
  }

  /** Returns the value of a constant, and NaN for anything else. */
  public double number() {
    return number;
  }

  /**
   * Returns the value, for a use that has no derivative, such as an index. If this depends on a
   * parameter, the trace then holds only at the point of the {@link TracePoint}, or cannot go on.
   */
  public double known() {
    return traced == null ? number : TracePoint.valueOf(traced);
  }

  /** Returns whether the two are sure to be equal. */
  public boolean isSame(Atom other) {
    return traced == null
        ? number == other.number
        : other.traced != null && traced.node() == other.traced.node();
  }

  /** Returns a bound from below, whatever the parameters are. */
  double least() {
    return traced == null
        ? number
        : traced.isPositive() ? Double.MIN_VALUE : Double.NEGATIVE_INFINITY;
  }

  /** Returns a bound from above, whatever the parameters are. */
  double greatest() {
    return traced == null ? number : Logs.isProbability(traced) ? 1 : Double.POSITIVE_INFINITY;
  }

  public Atom plus(Atom other) {
    return folds(other) ? of(number + other.number) : of(scalar().plus(other.scalar()));
  }

  public Atom minus(Atom other) {
    return folds(other) ? of(number - other.number) : of(scalar().minus(other.scalar()));
  }

  public Atom times(Atom other) {
    return folds(other) ? of(number * other.number) : of(scalar().times(other.scalar()));
  }

  public Atom div(Atom other) {
    return folds(other) ? of(number / other.number) : of(scalar().div(other.scalar()));
  }

  public Atom pow(Atom exponent) {
    return of(Maths.pow(scalar(), exponent.scalar()));
  }

  public Atom negate() {
    return traced == null ? of(-number) : of(traced.negate());
  }

  public Atom square() {
    return times(this);
  }

  public Atom abs() {
    return traced == null
        ? of(Math.abs(number))
        : Logic.choose(Logic.less(this, ZERO), negate(), this);
  }

  public Atom sqrt() {
    return of(Maths.sqrt(scalar()));
  }

  public Atom exp() {
    return of(Maths.exp(scalar()));
  }

  public Atom log() {
    return of(Maths.log(scalar()));
  }

  /** An unset or missing value makes a known NaN, so that the statement that uses it can say so. */
  private boolean folds(Atom other) {
    return (traced == null && other.traced == null) || isNaN() || other.isNaN();
  }

  private boolean isNaN() {
    return traced == null && Double.isNaN(number);
  }

  @Override
  public int[] dims() {
    return NO_DIMS;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Atom get(int index) {
    return this;
  }

  @Override
  public boolean isConstant() {
    return traced == null;
  }

  @Override
  public Atom copy() {
    return this;
  }

  /** Returns this as a constant if its value is to be had, as for a message. */
  public Atom shown() {
    return TracePoint.isActive() ? of(known()) : this;
  }

  @Override
  public String toString() {
    return shown().scalar().toString();
  }
}
