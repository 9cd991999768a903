package dev.curvet.model;

import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.transforms.Transforms;

/** Constraints on variables, for static import. A bound may depend on earlier variables. */
public final class Constraints {
  private Constraints() {}

  /** Each element is above 0. Its coordinate is its logarithm. */
  public static Constraint positive() {
    return above(0);
  }

  /** Each element is above a lower bound. */
  public static Constraint above(Number lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Each element is below an upper bound. */
  public static Constraint below(Number upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /** Each element is between two bounds, either of which may be infinite. */
  public static Constraint between(Number lower, Number upper) {
    return new Constraint(
        shape ->
            Transforms.interval(
                shape,
                new Scalar[] {Real.of(lower, "the lower bound of " + shape.name()).scalar},
                new Scalar[] {Real.of(upper, "the upper bound of " + shape.name()).scalar}));
  }

  /** A vector's elements increase. */
  public static Constraint ordered() {
    return new Constraint(Transforms::ordered);
  }

  /** A vector's elements are positive and increase. */
  public static Constraint positiveOrdered() {
    return new Constraint(Transforms::positiveOrdered);
  }

  /** A vector's elements are positive and sum to 1. */
  public static Constraint simplex() {
    return new Constraint(Transforms::simplex);
  }

  /** A square matrix is the lower Cholesky factor of a correlation matrix. */
  public static Constraint correlationFactor() {
    return new Constraint(Transforms::correlationFactor);
  }

  /** A vector's elements sum to 0. This widens a banded Hessian by one, and no more. */
  public static Constraint sumToZero() {
    return new Constraint(Transforms::sumToZero);
  }

  /**
   * A vector has one element for each area, and sums to 0 over each connected component. An area
   * with no neighbour is left free. The Hessian stays sparse for terms on areas and their edges.
   */
  public static Constraint sumToZero(Neighbours graph) {
    return onGraph("sumToZero", graph, 0);
  }

  /**
   * The soft form of {@link #sumToZero(Neighbours)}: it adds a term by which each component's sum
   * is normal(0, sdOfMean × its number of areas).
   */
  public static Constraint nearlySumToZero(Neighbours graph, double sdOfMean) {
    new ArgumentChecker("nearlySumToZero").scale("sd", Scalar.of(sdOfMean));
    return onGraph("nearlySumToZero", graph, sdOfMean);
  }

  /** A vector has length 1. */
  public static Constraint unitVector() {
    return new Constraint(Transforms::unitVector);
  }

  /** A square matrix is positive definite, with ones on its diagonal. */
  public static Constraint correlationMatrix() {
    return new Constraint(Transforms::correlation);
  }

  /** A square matrix is symmetric and positive definite. */
  public static Constraint covarianceMatrix() {
    return new Constraint(Transforms::covariance);
  }

  /** A matrix is lower triangular, with a positive diagonal. It may have more rows than columns. */
  public static Constraint covarianceFactor() {
    return new Constraint(Transforms::covarianceFactor);
  }

  /** Each column of a matrix is a {@link #simplex}. */
  public static Constraint columnSimplex() {
    return new Constraint(Transforms::columnStochastic);
  }

  /** Each row and each column of a matrix sums to 0. */
  public static Constraint zeroMargins() {
    return new Constraint(Transforms::sumToZeroMatrix);
  }

  /** Each element is free, and its coordinate is (x − offset) / multiplier. */
  public static Constraint affine(Number offset, Number multiplier) {
    return new Constraint(
        shape ->
            Transforms.affine(
                shape, new Scalar[] {Real.unwrap(offset)}, new Scalar[] {Real.unwrap(multiplier)}));
  }

  private static Constraint onGraph(String name, Neighbours graph, double sdOfMean) {
    return new Constraint(Transforms.sumToZero(name, graph.adjacency, sdOfMean));
  }
}
