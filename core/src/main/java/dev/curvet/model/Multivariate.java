package dev.curvet.model;

import dev.curvet.model.families.Dirichlet;
import dev.curvet.model.families.LkjCholesky;
import dev.curvet.model.families.MultiNormal;
import dev.curvet.model.families.MultiNormalCholesky;

/**
 * Dense distributions of small vectors and matrices, with their constants, for static import. For
 * long vectors see {@link Fields}.
 */
public final class Multivariate {
  private Multivariate() {}

  /** The Dirichlet distribution, for data that sum to 1 or a {@link Constraints#simplex}. */
  public static VectorDistribution dirichlet(Reals concentrations) {
    return new VectorDistribution(Dirichlet.FAMILY.of(concentrations.tensor()));
  }

  /**
   * The multivariate normal distribution. The covariance must be symmetric; its lower triangle is
   * factored symbolically, at a cost cubic in its size, once for each call of this method.
   */
  public static VectorDistribution multivariateNormal(Reals mean, RealMatrix covariance) {
    return new VectorDistribution(
        MultiNormal.FAMILY.as("multivariateNormal").of(mean.tensor(), covariance.tensor));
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
