package dev.curvet.model;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable vector of reals, indexed from 0. */
public final class Reals implements Iterable<Real> {
  final @Nullable String name;
  final Real[] elements;
  private @Nullable Tensor tensor;

  Reals(@Nullable String name, Real[] elements) {
    this.name = name;
    this.elements = elements;
  }

  /** Returns the vector of these constants and reals. */
  public static Reals of(Number... elements) {
    return generate(elements.length, i -> elements[i]);
  }

  /** Returns a vector of constants. */
  public static Reals of(double[] values) {
    return generate(values.length, i -> values[i]);
  }

  /** Returns a vector of constants. */
  public static Reals of(int[] values) {
    return generate(values.length, i -> values[i]);
  }

  /** Returns the vector whose element i is {@code element.apply(i)}, called in order. */
  public static Reals generate(int length, IntFunction<? extends Number> element) {
    if (length < 0) {
      throw Checks.bad("a vector cannot have length %d", length);
    }
    var elements = new Real[length];
    for (int i = 0; i < length; i++) {
      Number value = element.apply(i);
      if (!(value instanceof Real) && Double.isNaN(value.doubleValue())) {
        throw Checks.bad("element %d of %d is NaN", i + 1, length);
      }
      elements[i] = Real.of(value);
    }
    return new Reals(null, elements);
  }

  /** Returns the number of elements. */
  public int length() {
    return elements.length;
  }

  /**
   * Returns an element.
   *
   * @throws IllegalArgumentException if the index is out of range
   */
  public Real get(int index) {
    if (index < 0 || index >= elements.length) {
      throw Checks.bad("index %d is out of range for %s; indices start at 0", index, this);
    }
    return elements[index];
  }

  /** Returns the elements from {@code from} up to, but not including, {@code to}. */
  public Reals slice(int from, int to) {
    if (from < 0 || from > to || to > elements.length) {
      throw Checks.bad("the slice from %d to %d is out of range for %s", from, to, this);
    }
    return new Reals(null, Arrays.copyOfRange(elements, from, to));
  }

  /** Returns the vector of a function of each element. */
  public Reals map(Function<Real, ? extends Number> function) {
    return generate(elements.length, i -> function.apply(elements[i]));
  }

  /** Returns each element + a number. */
  public Reals plus(Number other) {
    return map(element -> element.plus(other));
  }

  /** Returns this + other, element by element. */
  public Reals plus(Reals other) {
    return pair(other, Real::plus);
  }

  /** Returns each element − a number. */
  public Reals minus(Number other) {
    return map(element -> element.minus(other));
  }

  /** Returns this − other, element by element. */
  public Reals minus(Reals other) {
    return pair(other, Real::minus);
  }

  /** Returns each element × a number. */
  public Reals times(Number other) {
    return map(element -> element.times(other));
  }

  /** Returns this × other, element by element. */
  public Reals times(Reals other) {
    return pair(other, Real::times);
  }

  /** Returns each element / a number. */
  public Reals div(Number other) {
    return map(element -> element.div(other));
  }

  /** Returns this / other, element by element. */
  public Reals div(Reals other) {
    return pair(other, Real::div);
  }

  /** Returns −this. */
  public Reals negate() {
    return map(Real::negate);
  }

  private Reals pair(Reals other, BinaryOperator<Real> operation) {
    if (other.length() != length()) {
      throw Checks.bad("%s cannot be paired with %s", this, other);
    }
    return generate(length(), i -> operation.apply(elements[i], other.elements[i]));
  }

  /** Returns the elements in order. */
  @Override
  public Iterator<Real> iterator() {
    return Arrays.asList(elements).iterator();
  }

  /** Returns the name, if there is one, and the length. */
  @Override
  public String toString() {
    return (name == null ? "a vector" : name + ",") + " of length " + elements.length;
  }

  static Reals wrap(Tensor tensor) {
    return new Reals(null, Real.wrap(tensor.elements()));
  }

  /** Made once, since one vector may be an argument of a great many statements. */
  Tensor tensor() {
    Tensor known = tensor;
    if (known == null) {
      known =
          new Tensor(
              Shape.of(name == null ? "a vector" : name, elements.length), Real.unwrap(elements));
      tensor = known;
    }
    return known;
  }
}
