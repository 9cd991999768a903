package dev.curvet.model;

import dev.curvet.dense.Blocks;
import dev.curvet.model.families.Dirichlet;
import dev.curvet.model.families.LkjCholesky;
import dev.curvet.model.families.MultiNormal;
import dev.curvet.model.families.MultiNormalCholesky;

/**
 * Dense distributions of small vectors and matrices, with their constants, for static import. For
 * long vectors see {@link Fields}.
 */
public final class Multivariate {
  /** A factor this large is millions of scalars, and too slow for a method that needs a Hessian. */
  private static final int MOST_ROWS_IN_SCALARS = 200;

  private Multivariate() {}

  /** The Dirichlet distribution, for data that sum to 1 or a {@link Constraints#simplex}. */
  public static VectorDistribution dirichlet(Reals concentrations) {
    return new VectorDistribution(Dirichlet.FAMILY.of(concentrations.tensor()));
  }

  /**
   * The multivariate normal distribution. The covariance must be symmetric; its lower triangle is
   * read. One that is written out element by element is factored in scalars, up to 200 rows, so
   * that every method can run. From about 20 rows it is much faster to give its {@link
   * Matrices#cholesky} factor to {@link #multivariateNormalCholesky}.
   */
  public static VectorDistribution multivariateNormal(Reals mean, RealMatrix covariance) {
    int n = covariance.rows();
    boolean keepsMethods =
        n > 0
            && n <= MOST_ROWS_IN_SCALARS
            && !covariance.tensor.isConstant()
            && !Blocks.lieUnder(covariance.tensor.get(n - 1));
    return new VectorDistribution(
        (keepsMethods ? MultiNormal.IN_SCALARS : MultiNormal.FAMILY)
            .as("multivariateNormal")
            .of(mean.tensor(), covariance.tensor));
  }

  /** The multivariate normal distribution with covariance L Lᵀ, for a lower triangular L. */
  public static VectorDistribution multivariateNormalCholesky(Reals mean, RealMatrix factor) {
    return new VectorDistribution(
        MultiNormalCholesky.FAMILY
            .as("multivariateNormalCholesky")
            .of(mean.tensor(), factor.tensor));
  }

  /**
   * The distribution of a {@link Constraints#correlationFactor} L under which L Lᵀ has the LKJ
   * density, proportional to det(L Lᵀ)^(shape − 1).
   */
  public static MatrixDistribution lkjCholesky(Number shape) {
    return new MatrixDistribution(LkjCholesky.FAMILY.as("lkjCholesky").of(Real.unwrap(shape)));
  }
}
