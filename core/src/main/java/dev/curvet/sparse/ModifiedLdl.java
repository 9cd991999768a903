package dev.curvet.sparse;

import static dev.curvet.sparse.SymmetricMatrix.requireLength;

import dev.curvet.sparse.internal.PermutedFactor;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The smooth modified factorization P (A + J) Pᵀ = L D Lᵀ of a sparse symmetric matrix A.
 *
 * <p>L is unit lower triangular, and J is diagonal and non-negative, so that G = A + J is positive
 * definite. A regularised pivot r becomes sabs(r; u) = (u / ln 2) ln(2 cosh(r ln 2 / u)), a smooth
 * absolute value that is never less than u.
 *
 * <p>Vectors and arrays of values are in the caller's order; L and D are in {@linkplain
 * Analysis#order() pivot order}. An array of the wrong length is an {@link
 * IllegalArgumentException}, and any use before a successful factorization is an {@link
 * IllegalStateException}. An instance is for one thread. Methods that write to the caller's arrays
 * allocate nothing after their first call.
 */
public final class ModifiedLdl {
  private static final double[] NONE = {};

  private final Analysis analysis;
  private final Pattern pattern;
  private final int size;
  private final int trusted;
  private final int[] order;
  private final PermutedFactor factor;
  private final double[] scales;
  private final double[] common = new double[1];
  private final double[] work;
  private @Nullable Ejml reader;
  private boolean factored;

  ModifiedLdl(Analysis analysis) {
    this.analysis = analysis;
    pattern = analysis.pattern();
    size = pattern.size();
    trusted = analysis.trusted();
    order = analysis.order();
    factor = analysis.plan.newFactor();
    scales = new double[size - trusted];
    work = new double[size];
  }

  /** As {@link #factor(double[], double[])}, when all variables are trusted. */
  public void factor(double[] values) {
    factor(values, NONE);
  }

  /** As {@link #factor(double[], double[])}, with the same u for each regularised variable. */
  public void factor(double[] values, double u) {
    common[0] = u;
    factor(values, common);
  }

  /**
   * Factors the matrix that has one value for each entry of the pattern.
   *
   * @param u positive numbers, where {@code u[k]} belongs to variable {@code trusted + k}; or just
   *     one, for all of them
   * @throws PivotException if the trusted block is not positive definite, or the factor overflows
   * @throws IllegalArgumentException if a value is not finite
   */
  public void factor(double[] values, double[] u) {
    factored = false;
    requireLength("the array of values", values, pattern.entryCount());
    setScales(u);
    int refused = factor.factor(values, scales);
    if (refused >= 0) {
      // A value that is not finite always reaches a pivot, so only a failure needs this pass.
      SymmetricMatrix.requireFinite(pattern, values);
      throw new PivotException(refused, factor.refusedPivot(), refused < trusted);
    }
    factored = true;
  }

  /** As {@link #factor(DMatrixSparseCSC, double[])}, when all variables are trusted. */
  public void factor(DMatrixSparseCSC matrix) {
    factor(valuesOf(matrix));
  }

  /** As {@link #factor(DMatrixSparseCSC, double[])}, with one u for all. */
  public void factor(DMatrixSparseCSC matrix, double u) {
    factor(valuesOf(matrix), u);
  }

  /**
   * As {@link #factor(double[], double[])}, for a matrix that stores both triangles.
   *
   * @throws IllegalArgumentException also if it is not symmetric, or leaves the analysed pattern
   */
  public void factor(DMatrixSparseCSC matrix, double[] u) {
    factor(valuesOf(matrix), u);
  }

  private double[] valuesOf(DMatrixSparseCSC matrix) {
    factored = false;
    if (reader == null || !reader.fits(matrix)) {
      reader = new Ejml(pattern, matrix);
    }
    return reader.values(matrix);
  }

  private void setScales(double[] u) {
    if (u.length != scales.length && u.length != 1) {
      throw new IllegalArgumentException(
          "u has " + u.length + " values, and " + scales.length + " variables are regularised");
    }
    for (int k = 0; k < scales.length; k++) {
      int index = u.length == 1 ? 0 : order[trusted + k] - trusted;
      scales[k] = u[index];
      if (!(u[index] >= 2 * Double.MIN_NORMAL && u[index] <= Double.MAX_VALUE)) {
        throw new IllegalArgumentException(
            "u must be positive and finite, and u[" + index + "] is " + u[index]);
      }
    }
  }

  /** Returns log |G|. */
  public double logDeterminant() {
    return ready().logDeterminant();
  }

  /** Writes x = G⁻¹ b. The two may be the same array. */
  public void solve(double[] b, double[] x) {
    requireLength("b", b, size);
    requireLength("x", x, size);
    ready().solve(copyOf(b), x);
  }

  /** Solves for each of several right-hand sides: {@code x[k]} = G⁻¹ {@code b[k]}. */
  public void solve(double[][] b, double[][] x) {
    if (b.length != x.length) {
      throw new IllegalArgumentException(
          "there are " + b.length + " right-hand sides and " + x.length + " solutions");
    }
    for (int k = 0; k < b.length; k++) {
      solve(b[k], x[k]);
    }
  }

  /** Returns G⁻¹ B, where each column of B is a right-hand side. */
  public DMatrixRMaj solve(DMatrixRMaj b) {
    if (b.numRows != size) {
      throw new IllegalArgumentException("B has " + b.numRows + " rows, not " + size);
    }
    var x = new DMatrixRMaj(size, b.numCols);
    double[] column = new double[size];
    for (int k = 0; k < b.numCols; k++) {
      for (int i = 0; i < size; i++) {
        work[i] = b.unsafe_get(i, k);
      }
      ready().solve(work, column);
      for (int i = 0; i < size; i++) {
        x.unsafe_set(i, k, column[i]);
      }
    }
    return x;
  }

  /** Writes a draw from the Gaussian with mean zero and precision G. */
  public void drawWithPrecision(RandomGenerator random, double[] x) {
    requireLength("x", x, size);
    ready().solveRootTransposed(normals(random), x);
  }

  /** Writes a draw from the Gaussian with mean zero and covariance G. */
  public void drawWithCovariance(RandomGenerator random, double[] x) {
    requireLength("x", x, size);
    ready().multiplyRoot(normals(random), x);
  }

  /** Writes the diagonal of G⁻¹: the marginal variances if G is a precision. */
  public void inverseDiagonal(double[] variances) {
    requireLength("the array of variances", variances, size);
    ready().inverseDiagonal(variances);
  }

  /** Writes G⁻¹ at each entry of the pattern. */
  public void selectedInverse(double[] inverse) {
    requireLength("the array for the inverse", inverse, pattern.entryCount());
    ready().selectedInverse(inverse);
  }

  /** Returns G⁻¹ on the pattern, with both triangles stored. */
  public DMatrixSparseCSC selectedInverse() {
    double[] inverse = new double[pattern.entryCount()];
    selectedInverse(inverse);
    return symmetric(inverse);
  }

  /** Returns the diagonal of J in the caller's order. It is zero for a trusted variable. */
  public double[] shift() {
    PermutedFactor ready = ready();
    double[] shift = new double[size];
    for (int k = 0; k < scales.length; k++) {
      shift[order[trusted + k]] = ready.pivot(k) - ready.rawPivot(k);
    }
    return shift;
  }

  /** Returns the diagonal of D. */
  public double[] pivots() {
    return ready().pivots();
  }

  /** Writes L at each entry of {@link Analysis#lowerPattern()}. */
  public void lower(double[] values) {
    requireLength("the array for L", values, (int) analysis.factorEntries());
    ready().lower(analysis.lower(), values);
  }

  /** Returns L, with its entries in the order of {@link Analysis#lowerPattern()}. */
  public DMatrixSparseCSC lower() {
    Pattern entries = analysis.lowerPattern();
    double[] values = new double[entries.entryCount()];
    lower(values);
    return Ejml.matrix(entries, values, false);
  }

  /**
   * Writes the derivative of log |G| by each value, through J too. A value off the diagonal moves
   * two entries of A, so it counts twice.
   */
  public void logDeterminantGradient(double[] gradient) {
    requireLength("the gradient", gradient, pattern.entryCount());
    ready().halfLogDeterminantAdjoint(gradient);
    for (int e = 0; e < gradient.length; e++) {
      gradient[e] *= 2;
    }
  }

  /**
   * Writes the derivative of any function f(L, D) by each value, through J too, in one reverse
   * sweep. A value off the diagonal counts twice.
   *
   * @param ofLower the derivative of f by each entry of {@link Analysis#lowerPattern()}; those on
   *     the diagonal are ignored
   * @param ofPivots the derivative of f by each pivot
   */
  public void adjoint(double[] ofLower, double[] ofPivots, double[] gradient) {
    requireLength("the adjoint of L", ofLower, (int) analysis.factorEntries());
    requireLength("the adjoint of D", ofPivots, size);
    requireLength("the gradient", gradient, pattern.entryCount());
    ready().adjoint(analysis.lower(), ofLower, ofPivots, gradient);
  }

  /**
   * Returns the symmetric matrix W on the pattern with df = Σ W(i, j) dA(i, j), over both
   * triangles, for any function f(L, D).
   *
   * @param ofLower the derivative of f by the entries of L. Those where L is constant are ignored.
   * @param ofPivots the derivative of f by each pivot
   */
  public DMatrixSparseCSC adjoint(DMatrixSparseCSC ofLower, double[] ofPivots) {
    double[] gradient = new double[pattern.entryCount()];
    adjoint(Ejml.restricted(ofLower, analysis.lower(), size), ofPivots, gradient);
    for (int e = 0; e < gradient.length; e++) {
      gradient[e] /= pattern.row(e) == pattern.column(e) ? 1 : 2;
    }
    return symmetric(gradient);
  }

  private DMatrixSparseCSC symmetric(double[] values) {
    var positions = new Positions(pattern);
    return Ejml.matrix(positions.distinct, positions.merge(values, false), true);
  }

  private double[] copyOf(double[] vector) {
    System.arraycopy(vector, 0, work, 0, size);
    return work;
  }

  private double[] normals(RandomGenerator random) {
    for (int i = 0; i < size; i++) {
      work[i] = random.nextGaussian();
    }
    return work;
  }

  private PermutedFactor ready() {
    if (!factored) {
      throw new IllegalStateException(
          "there is no factor: call factor() first, and let it succeed");
    }
    return factor;
  }
}
