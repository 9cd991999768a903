package dev.curvet.model;

import java.util.Arrays;
import java.util.function.Consumer;

/** Applies a constraint on vectors to a vector, or to each row of a matrix. */
final class RowWise implements Transform {
  private final String name;
  private final String constraint;
  private final VectorMap map;
  private final int rows;
  private final int length;
  private final int freePerRow;

  RowWise(Shape shape, String constraint, VectorMap map) {
    this.name = shape.name();
    this.constraint = constraint;
    this.map = map;
    if (shape.rank() == 0) {
      throw Checks.bad("%s is a scalar, but %s is a constraint on vectors", name, constraint);
    }
    rows = shape.rank() == 1 ? 1 : shape.rows();
    length = shape.rank() == 1 ? shape.rows() : shape.columns();
    freePerRow = map.freeCount(length);
    if (freePerRow < 0) {
      throw Checks.bad("%s cannot have length %d under %s", name, length, constraint);
    }
  }

  @Override
  public int freeCount() {
    return rows * freePerRow;
  }

  @Override
  public int elementOf(int free) {
    return free / freePerRow + rows * map.elementOf(free % freePerRow);
  }

  @Override
  public Real[] constrain(Real[] free, Consumer<Real> terms) {
    var values = new Real[rows * length];
    for (int i = 0; i < rows; i++) {
      Real[] row =
          map.constrain(Arrays.copyOfRange(free, i * freePerRow, (i + 1) * freePerRow), terms);
      for (int j = 0; j < length; j++) {
        values[i + rows * j] = row[j];
      }
    }
    return values;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    double[] free = new double[freeCount()];
    Arrays.fill(free, Double.NaN);
    for (int i = 0; i < rows; i++) {
      double[] row = new double[length];
      for (int j = 0; j < length; j++) {
        row[j] = values[i + rows * j];
      }
      if (!Arrays.stream(row).allMatch(Double::isNaN)) {
        String label = rows == 1 ? name : "row " + (i + 1) + " of " + name;
        System.arraycopy(unconstrainRow(label, row), 0, free, i * freePerRow, freePerRow);
      }
    }
    return free;
  }

  private double[] unconstrainRow(String label, double[] row) {
    if (Arrays.stream(row).anyMatch(Double::isNaN)) {
      throw Checks.bad("%s is tied by %s: give all its start values or none", label, constraint);
    }
    double[] free = map.unconstrain(row);
    if (!map.meetsEqualities(row) || !Arrays.stream(free).allMatch(Double::isFinite)) {
      throw Checks.bad("the start values of %s break its constraint, %s", label, constraint);
    }
    return free;
  }

  @Override
  public boolean isCompact() {
    return map.isCompact();
  }
}
