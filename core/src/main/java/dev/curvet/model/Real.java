package dev.curvet.model;

import dev.curvet.compile.graph.Op;
import org.jspecify.annotations.Nullable;

/**
 * A real number that may depend on a model's variables. Instances are immutable.
 *
 * <p>A {@code Real} is a {@link Number} so that one method serves for both: in {@code normal(mu,
 * 10)} either argument may be a literal or an expression. Only a constant has a value while the
 * model is being defined, so branch on others with {@link Functions#where}.
 */
@SuppressWarnings("serial") // Serializable only because Number is.
public final class Real extends Number {
  /** How a value was made, kept where that lets its logarithm be simplified. */
  record Form(Op op, Real left, Real right, boolean positive, int depth) {}

  /** The definition that this belongs to; null for a constant, which belongs to all. */
  final @Nullable Scope scope;

  final int node;
  final double value;
  final @Nullable Form form;

  /** For errors: the column that this is, or if negative, ~ a column that it depends on. */
  final int mention;

  Real(Scope scope, int node, int mention, @Nullable Form form) {
    this.scope = scope;
    this.node = node;
    this.value = Double.NaN;
    this.mention = mention;
    this.form = form;
  }

  private Real(double value) {
    this.scope = null;
    this.node = -1;
    this.value = value;
    this.mention = 0;
    this.form = null;
  }

  /**
   * Returns a constant, or the argument itself if it is a {@code Real}.
   *
   * @throws IllegalArgumentException if the value is NaN
   */
  public static Real of(Number value) {
    return of(value, "a constant");
  }

  static Real of(Number value, String role) {
    if (value instanceof Real real) {
      return real;
    }
    if (Double.isNaN(value.doubleValue())) {
      throw Checks.bad("%s is NaN", role);
    }
    return new Real(value.doubleValue());
  }

  /** Returns this + other. */
  public Real plus(Number other) {
    return Algebra.binary(Op.ADD, this, operand(other, "NaN is added to "));
  }

  /** Returns this − other. */
  public Real minus(Number other) {
    return Algebra.binary(Op.SUB, this, operand(other, "NaN is subtracted from "));
  }

  /** Returns this × other. */
  public Real times(Number other) {
    return Algebra.binary(Op.MUL, this, operand(other, "NaN multiplies "));
  }

  /** Returns this / other. */
  public Real div(Number other) {
    return Algebra.binary(Op.DIV, this, operand(other, "NaN divides "));
  }

  /** Returns −this. */
  public Real negate() {
    return Algebra.unary(Op.NEG, this);
  }

  /** Returns the condition this &lt; other. */
  public Condition lessThan(Number other) {
    return new Condition(this, compared(other), true);
  }

  /** Returns the condition this &gt; other. */
  public Condition greaterThan(Number other) {
    return new Condition(compared(other), this, true);
  }

  /** Returns the condition this ≥ other. */
  public Condition atLeast(Number other) {
    return new Condition(this, compared(other), false);
  }

  /** Returns the condition this ≤ other. */
  public Condition atMost(Number other) {
    return new Condition(compared(other), this, false);
  }

  /** Returns whether this depends on no variable. */
  public boolean isConstant() {
    return scope == null;
  }

  /**
   * Returns the value of a constant.
   *
   * @throws IllegalArgumentException if this depends on a variable
   */
  @Override
  public double doubleValue() {
    if (!isConstant()) {
      throw Checks.bad("%s has no value until the model is sampled: a constant is needed", this);
    }
    return value;
  }

  /** Returns {@link #doubleValue}, narrowed. */
  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  /** Returns {@link #doubleValue}, narrowed. */
  @Override
  public long longValue() {
    return (long) doubleValue();
  }

  /** Returns {@link #doubleValue}, narrowed. */
  @Override
  public int intValue() {
    return (int) doubleValue();
  }

  /** Returns a constant's value, a variable's name, or a variable that an expression mentions. */
  @Override
  public String toString() {
    if (scope == null) {
      return Checks.show(value);
    }
    return mention >= 0
        ? scope.columns.get(mention)
        : "an expression in " + scope.columns.get(~mention);
  }

  boolean is(double constant) {
    return value == constant;
  }

  boolean is(Op op) {
    return form != null && form.op == op;
  }

  /** Returns whether this is above zero whatever the variables are, underflow aside. */
  boolean isPositive() {
    return value > 0 || (form != null && form.positive);
  }

  private Real compared(Number other) {
    return operand(other, "NaN is compared with ");
  }

  private Real operand(Number other, String complaint) {
    if (!(other instanceof Real) && Double.isNaN(other.doubleValue())) {
      throw new IllegalArgumentException(complaint + this);
    }
    return of(other);
  }
}
