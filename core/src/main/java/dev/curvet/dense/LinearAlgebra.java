package dev.curvet.dense;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;

/**
 * Dense linear algebra on tensors, where a vector is a column. Each operation chooses by size
 * between scalars, which keep all three orders of derivatives, and a block, which is many times
 * faster on a large matrix and has only the first.
 *
 * <p>Of a symmetric or triangular matrix only the one triangle is read. Constants for which an
 * operation has no result raise an {@link IllegalArgumentException}; other values give NaN.
 */
public final class LinearAlgebra {
  /** The eigenvalues, ascending, and the eigenvectors as columns. */
  public record Eigen(Tensor values, Tensor vectors) {}

  /** Up to this order, a cubic amount of scalars runs about as fast as a block. */
  public static final int SMALL = 16;

  /** The same for a quadratic amount, where the other operand is a few vectors. */
  private static final int SMALL_FOR_VECTORS = 128;

  /** Beyond this order cofactors are neither few nor stable. */
  private static final int MOST_FOR_COFACTORS = 3;

  /** Linear predictors hold a copy of the data for each column of the other operand. */
  private static final long MOST_PREDICTOR_WEIGHTS = 4_000_000;

  private static final double SYMMETRY = 1e-8;

  private LinearAlgebra() {}

  public static Tensor transpose(Tensor a) {
    return Tensor.matrix(a.columns(), a.rows(), (i, j) -> a.get(j, i));
  }

  public static Tensor identity(int n) {
    return Tensor.matrix(n, n, (i, j) -> i.equals(j) ? Scalar.ONE : Scalar.ZERO);
  }

  /** Returns A B, which is a vector if B is. */
  public static Tensor product(Tensor a, Tensor b) {
    if (a.columns() != b.rows()) {
      throw Checks.bad("%s cannot be multiplied by %s", a, b);
    }
    Scalar[] c =
        isLargeProduct(a, b)
            ? Blocks.apply(
                new MatrixProduct(a.rows(), a.columns(), b.columns()),
                a,
                a.elements(),
                b.elements())
            : Unrolled.product(a, b).elements();
    return b.shape().rank() < 2 ? Tensor.vector(c) : Tensor.matrix(a.rows(), b.columns(), c);
  }

  /** Returns the lower triangular L with L Lᵀ = A. */
  public static Tensor cholesky(Tensor a) {
    int n = symmetric("a Cholesky factor", a).rows();
    if (n <= SMALL) {
      return Unrolled.cholesky(a);
    }
    Scalar[] lower = Blocks.apply(new CholeskyFactor(n), a, lowerTriangle(a));
    return Tensor.matrix(n, n, (i, j) -> j > i ? Scalar.ZERO : lower[packed(n, i, j)]);
  }

  /** Returns L⁻¹ B for a lower triangular L, in the shape of B. */
  public static Tensor solveLower(Tensor lower, Tensor b) {
    int n = solvable(lower, b);
    for (int i = 0; i < n; i++) {
      if (lower.get(i, i).is(0)) {
        throw Checks.bad("%s is singular: it has 0 on its diagonal", lower);
      }
    }
    if (n > SMALL && lower.isConstant() && !b.isConstant()) {
      return product(solveLower(lower, identity(n)), b);
    }
    if (!isLarge(n, b.columns())) {
      return Unrolled.solveLower(lower, b);
    }
    var block = new TriangularSolve(n, b.columns());
    return like(b, Blocks.apply(block, lower, lowerTriangle(lower), b.elements()));
  }

  /**
   * Returns L⁻¹ (x − mean), for a density of x. It takes a block only where nothing is lost: x is
   * data, and so no latent, and L comes from a block already.
   */
  public static Tensor whiten(Tensor lower, Tensor x, Tensor mean) {
    int n = lower.rows();
    Tensor residual = Tensor.vector(n, i -> x.get(i).minus(mean.get(i)));
    boolean fast =
        n > SMALL
            && (lower.isConstant() || (x.isConstant() && Blocks.lieUnder(lower.get(n - 1, n - 1))));
    return fast ? solveLower(lower, residual) : Unrolled.solveLower(lower, residual);
  }

  /** Returns U⁻¹ B for an upper triangular U, in the shape of B. */
  public static Tensor solveUpper(Tensor upper, Tensor b) {
    return reversed(solveLower(reversed(upper), reversed(b)));
  }

  /** Returns A⁻¹ B for a positive definite A, in the shape of B. */
  public static Tensor solvePositiveDefinite(Tensor a, Tensor b) {
    solvable(a, b);
    Tensor lower = cholesky(a);
    return solveUpper(transpose(lower), solveLower(lower, b));
  }

  /** Returns the inverse of a positive definite matrix. It is exactly symmetric. */
  public static Tensor inversePositiveDefinite(Tensor a) {
    Tensor root = solveLower(cholesky(a), identity(a.rows()));
    Tensor inverse = product(transpose(root), root);
    return Tensor.matrix(a.rows(), a.rows(), (i, j) -> inverse.get(Math.max(i, j), Math.min(i, j)));
  }

  public static Scalar logDeterminantPositiveDefinite(Tensor a) {
    Tensor lower = cholesky(a);
    return Maths.sum(a.rows(), i -> Maths.log(lower.get(i, i))).times(2);
  }

  /** Returns A⁻¹ B for any regular A, in the shape of B. */
  public static Tensor solve(Tensor a, Tensor b) {
    int n = solvable(a, b);
    // A small block takes A alone, so that B may hold latents.
    if (!b.isConstant() && (a.isConstant() || n <= SMALL)) {
      return product(inverse(a), b);
    }
    if (n <= MOST_FOR_COFACTORS && !a.isConstant()) {
      return product(Unrolled.inverse(a), b);
    }
    return like(b, Blocks.apply(new GeneralSolve(n, b.columns()), a, a.elements(), b.elements()));
  }

  public static Tensor inverse(Tensor a) {
    int n = square("an inverse", a).rows();
    return n <= MOST_FOR_COFACTORS && !a.isConstant() ? Unrolled.inverse(a) : solve(a, identity(n));
  }

  public static Scalar determinant(Tensor a) {
    if (square("a determinant", a).rows() <= MOST_FOR_COFACTORS) {
      return Unrolled.determinant(a);
    }
    Scalar[] parts = Blocks.apply(new Determinant(a.rows()), a, a.elements());
    return Maths.exp(parts[0]).times(parts[1]);
  }

  /** Returns the log of the determinant's absolute value. */
  public static Scalar logDeterminant(Tensor a) {
    if (square("a determinant", a).rows() <= MOST_FOR_COFACTORS && !a.isConstant()) {
      Scalar determinant = Unrolled.determinant(a);
      return Maths.log(determinant.lessThan(0).select(determinant.negate(), determinant));
    }
    return Blocks.apply(new Determinant(a.rows()), a, a.elements())[0];
  }

  /** Decomposes a symmetric matrix. The largest element of each vector is positive. */
  public static Eigen eigen(Tensor a) {
    int n = symmetric("an eigendecomposition", a).rows();
    Scalar[] all = n == 0 ? a.elements() : Blocks.apply(new SymmetricEigen(n), a, lowerTriangle(a));
    return new Eigen(
        Tensor.vector(Arrays.copyOf(all, n)),
        Tensor.matrix(n, n, Arrays.copyOfRange(all, n, all.length)));
  }

  public static Tensor exponential(Tensor a) {
    int n = square("a matrix exponential", a).rows();
    return n <= 1
        ? a.map(Maths::exp)
        : like(a, Blocks.apply(new MatrixExponential(n), a, a.elements()));
  }

  /** Returns where a lower triangle by columns holds an element. */
  static int packed(int n, int row, int column) {
    return (int) (column * (2L * n - column - 1) / 2) + row;
  }

  static Tensor like(Tensor model, Scalar[] elements) {
    return model.shape().rank() < 2
        ? Tensor.vector(elements)
        : Tensor.matrix(model.rows(), model.columns(), elements);
  }

  private static boolean isLargeProduct(Tensor a, Tensor b) {
    int thin = Math.min(a.rows(), b.columns());
    if (a.isConstant() && b.isConstant()) {
      return thin > SMALL && a.columns() > 0 && Unrolled.isData(a) && Unrolled.isData(b);
    }
    if (a.isConstant() || b.isConstant()) {
      return thin > SMALL && (long) a.size() * b.columns() > MOST_PREDICTOR_WEIGHTS;
    }
    return Math.max(a.rows(), b.columns()) > SMALL && isLarge(a.columns(), thin);
  }

  private static boolean isLarge(int order, int vectors) {
    return vectors > 0 && order > (vectors > SMALL ? SMALL : SMALL_FOR_VECTORS);
  }

  private static Scalar[] lowerTriangle(Tensor a) {
    int n = a.rows();
    var triangle = new Scalar[packed(n, n - 1, n - 1) + 1];
    for (int j = 0; j < n; j++) {
      System.arraycopy(a.elements(), j * n + j, triangle, packed(n, j, j), n - j);
    }
    return triangle;
  }

  /** Reverses the order of the rows and of the columns. */
  private static Tensor reversed(Tensor a) {
    return new Tensor(a.shape(), Arrays.asList(a.elements()).reversed().toArray(Scalar[]::new));
  }

  private static int solvable(Tensor a, Tensor b) {
    if (square("a linear system", a).rows() != b.rows()) {
      throw Checks.bad("%s cannot be solved against %s", a, b);
    }
    return a.rows();
  }

  private static Tensor square(String purpose, Tensor a) {
    if (a.rows() != a.columns()) {
      throw Checks.bad("%s needs a square matrix, not %s", purpose, a);
    }
    return a;
  }

  private static Tensor symmetric(String purpose, Tensor a) {
    for (int j = 0; j < square(purpose, a).rows(); j++) {
      for (int i = j + 1; i < a.rows(); i++) {
        double lower = a.get(i, j).value();
        double diagonal = Math.sqrt(Math.abs(a.get(i, i).value() * a.get(j, j).value()));
        double size = Math.abs(lower) + (Double.isNaN(diagonal) ? 1 : diagonal);
        if (Math.abs(lower - a.get(j, i).value()) > SYMMETRY * size) {
          throw Checks.bad(
              "%s needs a symmetric matrix, but %s is not, in row %d, column %d",
              purpose, a, i + 1, j + 1);
        }
      }
    }
    return a;
  }
}
