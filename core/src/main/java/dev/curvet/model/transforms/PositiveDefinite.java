package dev.curvet.model.transforms;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.Consumer;

/** A covariance or correlation matrix, as L Lᵀ for a factor L with a transform of its own. */
final class PositiveDefinite implements Transform {
  private final String name;
  private final int size;
  private final boolean unitDiagonal;
  private final Transform factor;

  PositiveDefinite(Shape shape, boolean unitDiagonal) {
    name = shape.name();
    size = shape.rows();
    this.unitDiagonal = unitDiagonal;
    if (shape.rank() != 2 || shape.columns() != size) {
      throw Checks.bad("%s must be a square matrix to be positive definite", name);
    }
    factor = unitDiagonal ? new CorrelationFactor(shape) : new CovarianceFactor(shape);
  }

  @Override
  public int freeCount() {
    return factor.freeCount();
  }

  @Override
  public int elementOf(int free) {
    return factor.elementOf(free);
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    Tensor lower = Tensor.matrix(size, size, factor.constrain(free, terms));
    var product = new Scalar[size * size];
    for (int j = 0; j < size; j++) {
      // Each free element of the product's column j has slope L[j, j], and twice that on the
      // diagonal.
      Scalar log = log(lower.get(j, j));
      terms.accept(unitDiagonal ? log.times(size - j - 1) : log.times(size - j).plus(Maths.LOG_2));
      Tensor row = lower.row(j);
      for (int i = j; i < size; i++) {
        Tensor other = lower.row(i);
        product[i + size * j] =
            i == j && unitDiagonal ? Scalar.ONE : sum(j + 1, k -> other.get(k).times(row.get(k)));
        product[j + size * i] = product[i + size * j];
      }
    }
    return product;
  }

  @Override
  public double[] unconstrain(double[] values, double[] bounds) {
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      return factor.unconstrain(values, bounds);
    }
    double[] lower = new double[values.length];
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        double rest = values[i + size * j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i + size * k] * lower[j + size * k];
        }
        lower[i + size * j] = i == j ? Math.sqrt(rest) : rest / lower[j + size * j];
        double skew = Math.abs(values[i + size * j] - values[j + size * i]);
        if (!Double.isFinite(lower[i + size * j])
            || skew > Checks.TOLERANCE * Math.sqrt(values[i + size * i] * values[j + size * j])) {
          throw Checks.bad(
              "the start value of %s.%d.%d is missing or does not fit a positive definite matrix",
              name, i + 1, j + 1);
        }
      }
    }
    return factor.unconstrain(lower, bounds);
  }

  @Override
  public boolean isCompact() {
    return unitDiagonal;
  }
}
