package dev.curvet.model;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A real number that may depend on a model's variables. Instances are immutable.
 *
 * <p>A {@code Real} is a {@link Number} so that one method serves for both: in {@code normal(mu,
 * 10)} either argument may be a literal or an expression. Only a constant has a value while the
 * model is being defined, so branch on others with {@link Functions#where}.
 */
@SuppressWarnings("serial") // Serializable only because Number is.
public final class Real extends Number {
  final Scalar scalar;

  Real(Scalar scalar) {
    this.scalar = scalar;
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
    return new Real(Scalar.of(value.doubleValue()));
  }

  /** Returns this + other. */
  public Real plus(Number other) {
    return apply("add", Scalar::plus, scalar, operand(other, "NaN is added to "));
  }

  /** Returns this − other. */
  public Real minus(Number other) {
    return apply("sub", Scalar::minus, scalar, operand(other, "NaN is subtracted from "));
  }

  /** Returns this × other. */
  public Real times(Number other) {
    if (!isConstant() && !(other instanceof Real) && Double.isInfinite(other.doubleValue())) {
      throw Checks.bad("mul(%s, %s) has an infinite operand", this, other);
    }
    return apply("mul", Scalar::times, scalar, operand(other, "NaN multiplies "));
  }

  /** Returns this / other. */
  public Real div(Number other) {
    Scalar divisor = operand(other, "NaN divides ");
    if (!isConstant() && divisor.is(0)) {
      throw Checks.bad("%s is divided by zero", this);
    }
    return apply("div", Scalar::div, scalar, divisor);
  }

  /** Returns −this. */
  public Real negate() {
    return new Real(scalar.negate());
  }

  /** Returns the condition this &lt; other. */
  public Condition lessThan(Number other) {
    return new Condition(scalar.lessThan(compared(other)));
  }

  /** Returns the condition this &gt; other. */
  public Condition greaterThan(Number other) {
    return new Condition(scalar.greaterThan(compared(other)));
  }

  /** Returns the condition this ≥ other. */
  public Condition atLeast(Number other) {
    return new Condition(scalar.atLeast(compared(other)));
  }

  /** Returns the condition this ≤ other. */
  public Condition atMost(Number other) {
    return new Condition(scalar.atMost(compared(other)));
  }

  /** Returns whether this depends on no variable. */
  public boolean isConstant() {
    return scalar.isConstant();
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
    return scalar.value();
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
    return scalar.toString();
  }

  /** Returns the scalar of any number. NaN is left for the receiver to refuse by name. */
  static Scalar unwrap(Number value) {
    return value instanceof Real real ? real.scalar : Scalar.of(value.doubleValue());
  }

  static Real[] wrap(Scalar[] scalars) {
    return Arrays.stream(scalars).map(Real::new).toArray(Real[]::new);
  }

  static Scalar[] unwrap(Real[] reals) {
    return Arrays.stream(reals).map(real -> real.scalar).toArray(Scalar[]::new);
  }

  /** Applies a function, and refuses a constant outside its domain. */
  static Real apply(String name, UnaryOperator<Scalar> function, Number x) {
    Scalar a = unwrap(x);
    if (a.isNaN()) {
      throw Checks.bad("the argument of %s is NaN", name);
    }
    return checked(function.apply(a), name, a);
  }

  static Real apply(String name, BinaryOperator<Scalar> function, Scalar a, Scalar b) {
    if (a.isNaN() || b.isNaN()) {
      throw Checks.bad("an argument of %s is NaN", name);
    }
    return checked(function.apply(a, b), name, a, b);
  }

  /** Wraps the result of a function, unless it is the constant NaN. */
  static Real checked(Scalar result, String name, Object... arguments) {
    if (result.isNaN()) {
      String list = Arrays.stream(arguments).map(String::valueOf).collect(Collectors.joining(", "));
      throw Checks.bad("%s(%s) is not a number", name, list);
    }
    return new Real(result);
  }

  private Scalar compared(Number other) {
    return operand(other, "NaN is compared with ");
  }

  private Scalar operand(Number other, String complaint) {
    Scalar operand = unwrap(other);
    if (operand.isNaN()) {
      throw new IllegalArgumentException(complaint + this);
    }
    return operand;
  }
}
