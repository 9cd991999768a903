package dev.curvet.model;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.BiFunction;

/** An immutable matrix of reals, indexed from 0. */
public final class RealMatrix {
  private final Shape shape;

  /** Column by column. */
  final Real[] elements;

  final Tensor tensor;

  RealMatrix(Shape shape, Real[] elements) {
    this.shape = shape;
    this.elements = elements;
    tensor = new Tensor(shape, Real.unwrap(elements));
  }

  /** Returns a matrix of constants, from rows of one length. */
  public static RealMatrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw Checks.bad("row %d has %d values, but row 1 has %d", i + 1, rows[i].length, columns);
      }
    }
    return generate(rows.length, columns, (i, j) -> rows[i][j]);
  }

  /** Returns the matrix whose element (i, j) is {@code element.apply(i, j)}. */
  public static RealMatrix generate(
      int rows, int columns, BiFunction<Integer, Integer, ? extends Number> element) {
    Shape shape = Shape.of("a matrix", rows, columns);
    var elements = new Real[shape.size()];
    for (int k = 0; k < elements.length; k++) {
      Number value = element.apply(k % rows, k / rows);
      if (!(value instanceof Real) && Double.isNaN(value.doubleValue())) {
        throw Checks.bad("the element in row %d, column %d is NaN", k % rows + 1, k / rows + 1);
      }
      elements[k] = Real.of(value);
    }
    return new RealMatrix(shape, elements);
  }

  /** Returns the number of rows. */
  public int rows() {
    return shape.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return shape.columns();
  }

  /**
   * Returns an element.
   *
   * @throws IllegalArgumentException if an index is out of range
   */
  public Real get(int row, int column) {
    return elements[checked("row", row, rows()) + rows() * checked("column", column, columns())];
  }

  /** Returns a row. */
  public Reals row(int row) {
    checked("row", row, rows());
    return Reals.generate(columns(), j -> get(row, j));
  }

  /** Returns a column. */
  public Reals column(int column) {
    checked("column", column, columns());
    return Reals.generate(rows(), i -> get(i, column));
  }

  /** Returns the product of this matrix and a vector. */
  public Reals times(Reals vector) {
    return Reals.generate(rows(), i -> Functions.dot(row(i), vector));
  }

  /**
   * Returns diag(scales) × this. From standard deviations and a correlation factor, that is the
   * Cholesky factor of the covariance.
   */
  public RealMatrix scaleRows(Reals scales) {
    if (scales.length() != rows()) {
      throw Checks.bad("the rows of %s cannot be scaled by %s", this, scales);
    }
    return generate(
        rows(),
        columns(),
        (i, j) -> get(i, j).scalar.is(0) ? get(i, j) : scales.get(i).times(get(i, j)));
  }

  /** Returns the name, if there is one, and the shape. */
  @Override
  public String toString() {
    return shape.name() + " (" + rows() + " by " + columns() + ")";
  }

  static RealMatrix wrap(Tensor tensor) {
    return new RealMatrix(tensor.shape(), Real.wrap(tensor.elements()));
  }

  private int checked(String kind, int index, int count) {
    if (index < 0 || index >= count) {
      throw Checks.bad("%s %d is out of range for %s; indices start at 0", kind, index, this);
    }
    return index;
  }
}
