package dev.curvet.stan.library;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Tuple;
import java.util.Arrays;

/** The graph's linear algebra, on containers. */
final class Dense {
  private Dense() {}

  static Container multiply(Container a, Container b) {
    boolean thin = Math.min(a.rows(), b.columns()) <= LinearAlgebra.SMALL;
    if (thin && (a.isConstant() || b.isConstant())) {
      // Linear predictors, and the plain loops of generated quantities.
      var columns = new Container[b.columns()];
      Arrays.setAll(columns, b::column);
      Container product = Container.zeros(a.rows(), b.columns());
      for (int i = 0; i < a.rows(); i++) {
        Container row = a.row(i);
        for (int j = 0; j < columns.length; j++) {
          product.set(i, j, Sums.dot(row, columns[j]));
        }
      }
      return product;
    }
    Container product = Container.of(LinearAlgebra.product(a.tensor(), b.tensor()));
    return isTranspose(a, b) ? MatrixFunctions.mirrored(product) : product;
  }

  /** Such a product is then symmetric node for node, and needs no check of that. */
  private static boolean isTranspose(Container a, Container b) {
    boolean same = a.rows() == b.columns();
    for (int k = 0; same && k < a.size(); k++) {
      same = a.get(k).isSame(b.get(k % a.columns(), k / a.columns()));
    }
    return same;
  }

  static Container cholesky(Container a) {
    return Container.of(LinearAlgebra.cholesky(a.tensor()));
  }

  static Container solve(Container a, Container b) {
    return Container.of(LinearAlgebra.solve(a.tensor(), b.tensor()));
  }

  static Container solveLower(Container lower, Container b) {
    return Container.of(LinearAlgebra.solveLower(lower.tensor(), b.tensor()));
  }

  static Container solveUpper(Container upper, Container b) {
    return Container.of(LinearAlgebra.solveUpper(upper.tensor(), b.tensor()));
  }

  static Container exponential(Container a) {
    return Container.of(LinearAlgebra.exponential(a.tensor()));
  }

  /** Returns the vectors and the values. */
  static Tuple eigen(Container a) {
    LinearAlgebra.Eigen eigen = LinearAlgebra.eigen(a.tensor());
    return new Tuple(Container.of(eigen.vectors()), Container.of(eigen.values()));
  }
}
