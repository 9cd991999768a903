package dev.curvet.dense;

import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.compile.derivatives.Formula;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stationary covariance function of a Gaussian process: sd² times a correlation that falls with
 * r, the distance in length scales. There is one length scale, or one for each dimension. Points
 * are the rows of a matrix, or the elements of a vector.
 */
public final class Covariance {
  /** As many pairs as a matrix has that is still factored in scalars. */
  private static final int MOST_PAIRS_IN_SCALARS = LinearAlgebra.SMALL * LinearAlgebra.SMALL / 2;

  private final Scalar variance;
  private final Tensor lengths;
  private final @Nullable Scope scope;

  /** Takes r and r². */
  private final BinaryOperator<Scalar> correlation;

  private Covariance(Scalar sd, Tensor lengths, BinaryOperator<Scalar> correlation, Scalar other) {
    variance = square(positive("standard deviation", sd));
    this.lengths = lengths.map(length -> positive("length scale", length));
    this.correlation = correlation;
    Scope own = Scope.of(sd, other);
    scope = own != null ? own : Scope.of(lengths.elements());
  }

  /** exp(−r² / 2). */
  public static Covariance squaredExponential(Scalar sd, Tensor lengths) {
    return new Covariance(sd, lengths, (_, r2) -> exp(r2.times(-0.5)), sd);
  }

  /** Matérn's family, for a smoothness of 0.5, which is exp(−r), 1.5 or 2.5. */
  public static Covariance matern(double smoothness, Scalar sd, Tensor lengths) {
    if (smoothness != 0.5 && smoothness != 1.5 && smoothness != 2.5) {
      throw Checks.bad("a Matérn covariance has smoothness 0.5, 1.5 or 2.5, not %s", smoothness);
    }
    return new Covariance(
        sd,
        lengths,
        (r, r2) -> {
          Scalar s = r.times(Math.sqrt(2 * smoothness));
          Scalar decay = exp(s.negate());
          return smoothness == 0.5
              ? decay
              : decay.times(smoothness == 1.5 ? s.plus(1) : s.plus(1).plus(r2.times(5 / 3.0)));
        },
        sd);
  }

  /** exp(−2 sin²(π distance / period) / length²). */
  public static Covariance periodic(Scalar sd, Scalar length, Scalar period) {
    Scalar weight = Scalar.of(-2).div(square(positive("length scale", length)));
    return new Covariance(
        sd,
        Tensor.vector(positive("period", period)),
        (r, _) -> exp(square(Maths.sin(r.times(Math.PI))).times(weight)),
        length);
  }

  /** Returns the covariance matrix of some points. */
  public Tensor among(Tensor points) {
    int n = points.rows();
    // The pairs are the lower triangle of order n − 1, one row down.
    IntBinaryOperator pair = (i, j) -> LinearAlgebra.packed(n - 1, i - 1, j);
    int[] rows = new int[Math.toIntExact(n * (n - 1L) / 2)];
    int[] columns = new int[rows.length];
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        rows[pair.applyAsInt(i, j)] = i;
        columns[pair.applyAsInt(i, j)] = j;
      }
    }
    Scalar[] pairs = ofPairs(rows.length, points, k -> rows[k], points, k -> columns[k]);
    return Tensor.matrix(
        n,
        n,
        (i, j) -> i.equals(j) ? variance : pairs[pair.applyAsInt(Math.max(i, j), Math.min(i, j))]);
  }

  /** Returns the covariance of each of the first points, as a row, with each of the second. */
  public Tensor between(Tensor first, Tensor second) {
    int n = first.rows();
    int count = Math.multiplyExact(n, second.rows());
    return Tensor.matrix(n, second.rows(), ofPairs(count, first, k -> k % n, second, k -> k / n));
  }

  private Scalar[] ofPairs(
      int count, Tensor x, IntUnaryOperator xRow, Tensor y, IntUnaryOperator yRow) {
    int dimensions = x.columns();
    if (count > 0 && y.columns() != dimensions) {
      throw Checks.bad("the points of %s and of %s differ in their dimension", x, y);
    }
    if (count > 0 && lengths.size() != 1 && lengths.size() != dimensions) {
      throw Checks.bad(
          "%d length scales do not fit points in %d dimensions", lengths.size(), dimensions);
    }
    IntFunction<Scalar[]> offsets =
        k ->
            offsets(
                Tensor.vector(
                    dimensions,
                    d -> x.get(xRow.applyAsInt(k), d).minus(y.get(yRow.applyAsInt(k), d))));
    if (scope == null || count <= MOST_PAIRS_IN_SCALARS || !x.isConstant() || !y.isConstant()) {
      return Tensor.vector(count, k -> at(offsets.apply(k))).elements();
    }
    double[][] table = new double[lengths.size()][count];
    for (int k = 0; k < count; k++) {
      Scalar[] row = offsets.apply(k);
      for (int d = 0; d < row.length; d++) {
        table[d][k] = row[d].value();
      }
    }
    int[] arguments = Formula.arguments(scope.graph, table.length);
    Scalar traced = at(Blocks.wrap(scope, arguments, lengths.get(0), variance));
    var formula = new Formula(scope.graph, arguments, scope.nodes(traced));
    int[] results = scope.graph.apply(new Elementwise(formula, table), formula.captured());
    return Blocks.wrap(scope, results, traced);
  }

  /** Returns what each length scale divides: the distance, or the difference in its dimension. */
  private Scalar[] offsets(Tensor difference) {
    return lengths.size() > 1
        ? difference.elements()
        : new Scalar[] {root(Maths.sum(difference.map(Maths::square)))};
  }

  private Scalar at(Scalar[] offsets) {
    Tensor scaled = Tensor.vector(offsets.length, d -> offsets[d].div(lengths.get(d)));
    Scalar r2 = Maths.sum(scaled.map(Maths::square));
    return variance.times(correlation.apply(offsets.length == 1 ? scaled.get(0) : root(r2), r2));
  }

  /** Has the derivative 0 at 0, where two points coincide. */
  private static Scalar root(Scalar square) {
    return square.greaterThan(0).select(Maths.sqrt(square), square);
  }

  /** Makes a value NaN where it is not positive, and so the density zero. */
  private static Scalar positive(String role, Scalar x) {
    if (x.isConstant() && !(x.value() > 0)) {
      throw Checks.bad("the %s of a covariance is %s, but must be positive", role, x);
    }
    return x.isPositive() ? x : x.greaterThan(0).select(x, Scalar.of(Double.NaN));
  }
}
