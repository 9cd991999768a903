package dev.curvet.dense;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Linear algebra spelled out in scalars, which have all three orders of derivatives. */
public final class Unrolled {
  private Unrolled() {}

  /** Returns A B. Where one of them is data, each element is a linear predictor. */
  static Tensor product(Tensor a, Tensor b) {
    if (isData(b) && !isData(a)) {
      return LinearAlgebra.transpose(
          product(LinearAlgebra.transpose(b), LinearAlgebra.transpose(a)));
    }
    if (!isData(a)) {
      return Tensor.matrix(
          a.rows(), b.columns(), (i, j) -> dot(a.columns(), k -> a.get(i, k), k -> b.get(k, j)));
    }
    double[][] rows = new double[a.rows()][];
    Arrays.setAll(rows, i -> a.row(i).values());
    Scalar[][] columns = new Scalar[b.columns()][];
    Arrays.setAll(columns, j -> b.column(j).elements());
    return Tensor.matrix(a.rows(), b.columns(), (i, j) -> Algebra.dot(rows[i], columns[j]));
  }

  /** Returns the Cholesky factor, from the lower triangle. */
  static Tensor cholesky(Tensor a) {
    int n = a.rows();
    var lower = new Scalar[n][n];
    for (int j = 0; j < n; j++) {
      Scalar[] own = lower[j];
      Scalar pivot = a.get(j, j).minus(dot(j, k -> own[k], k -> own[k]));
      if (pivot.value() <= 0) {
        throw Checks.bad("%s is not positive definite at row %d", a, j + 1);
      }
      own[j] = Maths.sqrt(markPivot(pivot));
      Scalar inverse = Logs.inverse(own[j]);
      for (int i = j + 1; i < n; i++) {
        Scalar[] row = lower[i];
        Scalar rest = a.get(i, j).minus(dot(j, k -> row[k], k -> own[k]));
        row[j] = rest.is(0) ? rest : rest.times(inverse);
      }
    }
    return Tensor.matrix(n, n, (i, j) -> j > i ? Scalar.ZERO : lower[i][j]);
  }

  /** Has a zero density counted as "not positive definite" wherever this is not positive. */
  public static Scalar markPivot(Scalar pivot) {
    Scope scope = Scope.of(pivot);
    if (scope != null) {
      scope.graph.markPivot(pivot.node());
    }
    return pivot;
  }

  /** Returns L⁻¹ B, in the shape of B. */
  public static Tensor solveLower(Tensor lower, Tensor b) {
    int n = b.rows();
    var x = new Scalar[b.size()];
    for (int at = 0; at < x.length; at++) {
      int i = at % n;
      int top = at - i;
      Scalar rest = b.get(at).minus(dot(i, k -> lower.get(i, k), k -> x[top + k]));
      x[at] = rest.is(0) ? rest : rest.times(Logs.inverse(lower.get(i, i)));
    }
    return LinearAlgebra.like(b, x);
  }

  /** Expands along the first row. */
  static Scalar determinant(Tensor a) {
    return a.rows() == 0 ? Scalar.ONE : dot(a.rows(), j -> a.get(0, j), j -> cofactor(a, 0, j));
  }

  static Tensor inverse(Tensor a) {
    Scalar scale = Scalar.ONE.div(determinant(a));
    return Tensor.matrix(a.rows(), a.rows(), (i, j) -> cofactor(a, j, i).times(scale));
  }

  static boolean isData(Tensor a) {
    return Arrays.stream(a.elements()).allMatch(element -> Double.isFinite(element.value()));
  }

  private static Scalar cofactor(Tensor a, int row, int column) {
    int n = a.rows() - 1;
    Scalar minor =
        determinant(
            Tensor.matrix(n, n, (i, j) -> a.get(i < row ? i : i + 1, j < column ? j : j + 1)));
    return (row + column) % 2 == 0 ? minor : minor.negate();
  }

  /** Leaves out the zeros of a triangular or banded matrix. */
  private static Scalar dot(int count, IntFunction<Scalar> a, IntFunction<Scalar> b) {
    var terms = new ArrayList<Scalar>();
    for (int k = 0; k < count; k++) {
      Scalar p = a.apply(k);
      Scalar q = b.apply(k);
      if (!p.is(0) && !q.is(0)) {
        terms.add(p.times(q));
      }
    }
    return Algebra.sum(terms.toArray(Scalar[]::new));
  }
}
