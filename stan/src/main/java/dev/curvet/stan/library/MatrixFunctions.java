package dev.curvet.stan.library;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The built-ins of linear algebra, in terms of the few operations of {@link Dense}. */
final class MatrixFunctions {
  private MatrixFunctions() {}

  static @Nullable BuiltIn find(String name) {
    return switch (name) {
      case "diagonal" -> (a, _) -> diagonal(a[0].container());
      case "diag_matrix" -> (a, _) -> withDiagonal(a[0].size(), a[0]);
      case "trace" -> (a, _) -> Sums.sum(diagonal(a[0].container()));
      case "add_diag" -> (a, _) -> addDiagonal(a[0].container(), a[1]);
      case "diag_pre_multiply" -> (a, _) -> scaleRows(a[0], a[1].container());
      case "diag_post_multiply" ->
          (a, _) -> scaleRows(a[1], a[0].container().transpose()).transpose();
      case "quad_form_diag" -> (a, _) -> scaleBoth(square(a[0]), a[1]);
      case "symmetrize_from_lower_tri" -> (a, _) -> mirrored(square(a[0]));
      case "tcrossprod" -> (a, _) -> outerSquare(a[0].container());
      case "crossprod" -> (a, _) -> outerSquare(a[0].container().transpose());
      case "multiply_lower_tri_self_transpose" -> (a, _) -> outerSquare(lower(a[0].container()));
      case "quad_form" -> (a, _) -> quadratic(a[0], a[1]);
      case "quad_form_sym" ->
          (a, e) -> {
            Value form = quadratic(Conditions.symmetric(a[0], e), a[1]);
            return form instanceof Container matrix ? mirrored(matrix) : form;
          };
      case "trace_quad_form" -> (a, _) -> Sums.dot(a[1], times(square(a[0]), a[1]));
      case "trace_gen_quad_form" ->
          (a, _) -> Sums.dot(square(a[0]).transpose(), quadratic(a[1], a[2]));
      case "cholesky_decompose" -> (a, e) -> factor(a[0], e);
      case "chol2inv" -> (a, _) -> inverseFromFactor(lower(square(a[0])));
      case "inverse_spd" -> (a, e) -> inverseFromFactor(factor(a[0], e));
      case "inverse" -> (a, _) -> Container.of(LinearAlgebra.inverse(square(a[0]).tensor()));
      case "generalized_inverse" -> (a, _) -> pseudoInverse(a[0].container());
      case "determinant" -> (a, _) -> Atom.of(LinearAlgebra.determinant(square(a[0]).tensor()));
      case "log_determinant" ->
          (a, _) -> Atom.of(LinearAlgebra.logDeterminant(square(a[0]).tensor()));
      case "log_determinant_spd" ->
          (a, e) -> Sums.sum(diagonal(factor(a[0], e)).map(Atom::log)).times(Atom.of(2));
      case "mdivide_left_tri_low" ->
          (a, _) -> fromLeft(Dense::solveLower, lower(square(a[0])), a[1].container());
      case "mdivide_right_tri_low" ->
          (a, _) -> fromRight(Dense::solveUpper, a[0].container(), lower(square(a[1])));
      case "mdivide_left_spd" ->
          (a, e) -> fromLeft(MatrixFunctions::solveByFactor, factor(a[0], e), a[1].container());
      case "mdivide_right_spd" ->
          (a, e) ->
              fromRight(
                  MatrixFunctions::solveByFactor, a[0].container(), factor(a[1], e).transpose());
      case "matrix_power" -> (a, _) -> power(square(a[0]), a[1].integer());
      case "matrix_exp" -> (a, _) -> Dense.exponential(square(a[0]));
      case "matrix_exp_multiply" -> (a, _) -> times(Dense.exponential(square(a[0])), a[1]);
      case "scale_matrix_exp_multiply" ->
          (a, _) -> times(Dense.exponential(square(a[1]).map(a[0].atom()::times)), a[2]);
      case "eigendecompose_sym" -> (a, e) -> Dense.eigen(Conditions.symmetric(a[0], e));
      case "eigenvectors_sym" -> (a, e) -> Dense.eigen(Conditions.symmetric(a[0], e)).parts()[0];
      case "eigenvalues_sym" -> (a, e) -> Dense.eigen(Conditions.symmetric(a[0], e)).parts()[1];
      case "qr", "qr_thin" -> (a, _) -> Decompositions.qr(a[0].container(), name.contains("thin"));
      case "qr_Q", "qr_R", "qr_thin_Q", "qr_thin_R" ->
          (a, _) -> {
            Tuple both = Decompositions.qr(a[0].container(), name.contains("thin"));
            return both.parts()[name.endsWith("Q") ? 0 : 1];
          };
      case "svd" -> (a, _) -> Decompositions.svd(a[0].container());
      case "svd_U" -> (a, _) -> Decompositions.svd(a[0].container()).parts()[0];
      case "singular_values" -> (a, _) -> Decompositions.svd(a[0].container()).parts()[1];
      case "svd_V" -> (a, _) -> Decompositions.svd(a[0].container()).parts()[2];
      default -> null;
    };
  }

  /** Applies an operation on two matrices where the second may be a vector. */
  static Container fromLeft(BinaryOperator<Container> operation, Container a, Container b) {
    if (a.columns() != b.rows()) {
      throw Container.mismatch("the matrices", a, b);
    }
    return b.dims().length == 1
        ? operation.apply(a, b.reshape(b.size(), 1)).reshape(a.rows())
        : operation.apply(a, b);
  }

  /** Returns b a⁻¹ = (a⁻ᵀ bᵀ)ᵀ, from a solver for the transpose of a. */
  static Container fromRight(BinaryOperator<Container> solver, Container b, Container a) {
    return fromLeft(solver, a.transpose(), b.transpose()).transpose();
  }

  static Container times(Container a, Value b) {
    return fromLeft(Dense::multiply, a, b.container());
  }

  static Container square(Value matrix) {
    if (matrix.dims()[0] != matrix.dims()[1]) {
      throw Fault.error(
          "the matrix must be square, but is " + matrix.dims()[0] + " by " + matrix.dims()[1]);
    }
    return matrix.container();
  }

  static Container identity(int size) {
    return withDiagonal(size, Atom.ONE);
  }

  static Container diagonal(Container a) {
    return Container.vector(Math.min(a.rows(), a.columns()), i -> a.get(i, i));
  }

  /** Returns a aᵀ, with one node for both (i, j) and (j, i). */
  static Container outerSquare(Container a) {
    return mirrored(Dense.multiply(a, a.transpose()));
  }

  static Container mirrored(Container a) {
    int n = a.rows();
    return a.gather(a.dims(), k -> Math.max(k / n, k % n) * n + Math.min(k / n, k % n));
  }

  /** Returns the Cholesky factor. As in Stan, the density is zero where there is none. */
  static Container factor(Value matrix, Effects effects) {
    return Conditions.definite("the matrix", matrix, effects);
  }

  static Container withDiagonal(int size, Value diagonal) {
    Container result = Container.zeros(size, size);
    for (int i = 0; i < size; i++) {
      result.set(i, i, diagonal.get(i));
    }
    return result;
  }

  private static Container addDiagonal(Container a, Value added) {
    Value sums = Vectorised.zip(diagonal(a), added, Atom::plus);
    Container result = a.copy();
    for (int i = 0; i < sums.size(); i++) {
      result.set(i, i, sums.get(i));
    }
    return result;
  }

  /** A zero stays a known zero, so that a triangle stays one. */
  private static Container scaleRows(Value scales, Container a) {
    if (scales.size() != a.rows()) {
      throw Container.mismatch("the vector and the matrix", scales, a);
    }
    return Container.matrix(
        a.rows(), a.columns(), (i, j) -> Sums.product(scales.get(i), a.get(i, j)));
  }

  private static Container scaleBoth(Container a, Value scales) {
    if (scales.size() != a.rows()) {
      throw Container.mismatch("the matrix and the vector", a, scales);
    }
    return Container.matrix(
        a.rows(),
        a.rows(),
        (i, j) ->
            Sums.product(
                scales.get(Math.min(i, j)).times(scales.get(Math.max(i, j))), a.get(i, j)));
  }

  private static Container lower(Container a) {
    return Container.matrix(a.rows(), a.columns(), (i, j) -> j <= i ? a.get(i, j) : Atom.ZERO);
  }

  /** Returns bᵀ a b. */
  private static Value quadratic(Value a, Value b) {
    Container product = times(square(a), b);
    return b.dims().length == 1 ? Sums.dot(b, product) : times(b.container().transpose(), product);
  }

  private static Container solveByFactor(Container factor, Container b) {
    return Dense.solveUpper(factor.transpose(), Dense.solveLower(factor, b));
  }

  private static Container inverseFromFactor(Container factor) {
    return outerSquare(Dense.solveLower(factor, identity(factor.rows())).transpose());
  }

  private static Container pseudoInverse(Container a) {
    if (a.isConstant()) {
      return Decompositions.pseudoInverse(a);
    }
    // It has a derivative only at full rank.
    return a.rows() < a.columns()
        ? Dense.solve(outerSquare(a), a).transpose()
        : Dense.solve(outerSquare(a.transpose()), a.transpose());
  }

  private static Container power(Container a, int exponent) {
    if (exponent < 0) {
      throw Fault.rejected("the power of a matrix is " + exponent + ", but must not be negative");
    }
    if (exponent <= 1) {
      return exponent == 0 ? identity(a.rows()) : a;
    }
    Container half = power(a, exponent / 2);
    Container even = Dense.multiply(half, half);
    return exponent % 2 == 0 ? even : Dense.multiply(even, a);
  }
}
