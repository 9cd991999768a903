package dev.curvet.model.symbolic;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** An immutable vector or matrix of scalars, column by column and indexed from 0. */
public final class Tensor implements Operand {
  private final Shape shape;
  private final Scalar[] elements;

  /** Keeps the array, which must not change afterwards. */
  public Tensor(Shape shape, Scalar[] elements) {
    this.shape = shape;
    this.elements = elements;
  }

  /** Keeps the array, which must not change afterwards. */
  public static Tensor vector(Scalar... elements) {
    return new Tensor(Shape.of("a vector", elements.length), elements);
  }

  /** Calls {@code element} in order. */
  public static Tensor vector(int length, IntFunction<Scalar> element) {
    var elements = new Scalar[length];
    Arrays.setAll(elements, element);
    return vector(elements);
  }

  /** Keeps the array, which holds the columns one after another and must not change afterwards. */
  public static Tensor matrix(int rows, int columns, Scalar[] elements) {
    return new Tensor(Shape.of("a matrix", rows, columns), elements);
  }

  /** Calls {@code element} with each row and column, column by column. */
  public static Tensor matrix(int rows, int columns, BiFunction<Integer, Integer, Scalar> element) {
    var elements = new Scalar[Math.multiplyExact(rows, columns)];
    Arrays.setAll(elements, k -> element.apply(k % rows, k / rows));
    return matrix(rows, columns, elements);
  }

  public Shape shape() {
    return shape;
  }

  public int size() {
    return elements.length;
  }

  public int rows() {
    return shape.rows();
  }

  public int columns() {
    return shape.columns();
  }

  /** Returns the tensor's own array, which must not be changed. */
  public Scalar[] elements() {
    return elements;
  }

  public Scalar get(int index) {
    if (index < 0 || index >= elements.length) {
      throw Checks.bad("index %d is out of range for %s; indices start at 0", index, this);
    }
    return elements[index];
  }

  public Scalar get(int row, int column) {
    return elements[row + rows() * column];
  }

  public Tensor row(int row) {
    return vector(columns(), j -> get(row, j));
  }

  public Tensor column(int column) {
    return vector(rows(), i -> get(i, column));
  }

  /** Returns a function of each element, in the same shape. */
  public Tensor map(UnaryOperator<Scalar> function) {
    return new Tensor(shape, Arrays.stream(elements).map(function).toArray(Scalar[]::new));
  }

  public boolean isConstant() {
    return Scope.of(elements) == null;
  }

  /** Returns each element's {@link Scalar#value}. */
  public double[] values() {
    return Arrays.stream(elements).mapToDouble(Scalar::value).toArray();
  }

  @Override
  public void forEach(Consumer<Scalar> action) {
    Arrays.asList(elements).forEach(action);
  }

  @Override
  public Tensor at(ToDoubleFunction<Scalar> values) {
    return map(element -> element.at(values));
  }

  @Override
  public String toString() {
    return shape.toString();
  }
}
