package dev.curvet.model.transforms;

import dev.curvet.areas.AreaGraph;
import dev.curvet.areas.SumTree;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.function.Function;

/**
 * The catalogue of constraints. One on vectors applies to the last axis of a shape, and one on
 * matrices to the last two.
 */
public final class Transforms {
  private Transforms() {}

  public static Transform none(Shape shape) {
    return interval(shape, new Scalar[] {Scalar.IMPOSSIBLE}, new Scalar[] {Scalar.INFINITY});
  }

  /** Each array holds one bound for all elements, or one for each. A bound may be infinite. */
  public static Transform interval(Shape shape, Scalar[] lower, Scalar[] upper) {
    return new Interval(shape, lower, upper);
  }

  /** Each array holds one number for all elements, or one for each. */
  public static Transform affine(Shape shape, Scalar[] offset, Scalar[] multiplier) {
    return new Affine(shape, offset, multiplier);
  }

  public static Transform ordered(Shape shape) {
    return tied(shape, "ordered", new Ordered(false));
  }

  public static Transform positiveOrdered(Shape shape) {
    return tied(shape, "positiveOrdered", new Ordered(true));
  }

  public static Transform simplex(Shape shape) {
    return tied(shape, "simplex", new Simplex());
  }

  public static Transform sumToZero(Shape shape) {
    int length = shape.rank() == 0 ? 1 : shape.extent(shape.rank() - 1);
    return tied(shape, "sumToZero", SumToZero.onPath(length));
  }

  /**
   * Returns the constraint by which each component of a graph sums to zero.
   *
   * @param sdOfMean 0 for the hard constraint
   */
  public static Function<Shape, Transform> sumToZero(
      String name, AreaGraph graph, double sdOfMean) {
    var map = new SumToZero(SumTree.parents(graph), sdOfMean, true);
    return shape -> tied(shape, name + " on " + graph.size() + " areas", map);
  }

  public static Transform correlationFactor(Shape shape) {
    return Batch.of(shape, 2, CorrelationFactor::new);
  }

  public static Transform unitVector(Shape shape) {
    return tied(shape, "unitVector", new UnitVector());
  }

  public static Transform covarianceFactor(Shape shape) {
    return Batch.of(shape, 2, CovarianceFactor::new);
  }

  public static Transform correlation(Shape shape) {
    return Batch.of(shape, 2, matrix -> new PositiveDefinite(matrix, true));
  }

  public static Transform covariance(Shape shape) {
    return Batch.of(shape, 2, matrix -> new PositiveDefinite(matrix, false));
  }

  /** Each column is a simplex. For each row, see {@link #simplex}. */
  public static Transform columnStochastic(Shape shape) {
    return Batch.of(shape, 2, matrix -> new Transposed(matrix, Transforms::simplex));
  }

  /** Each row and each column sums to zero. */
  public static Transform sumToZeroMatrix(Shape shape) {
    if (shape.rank() < 2) {
      throw Checks.bad("%s must be a matrix for its margins to be zero", shape.name());
    }
    return Batch.of(
        shape,
        2,
        matrix ->
            new TiedVector(
                matrix, "zeroMargins", new ZeroMargins(matrix.rows(), matrix.columns())));
  }

  private static Transform tied(Shape shape, String constraint, VectorMap map) {
    return Batch.of(shape, 1, vector -> new TiedVector(vector, constraint, map));
  }
}
