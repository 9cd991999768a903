package dev.curvet.model;

import dev.curvet.dense.Blocks;
import dev.curvet.model.families.Dirichlet;
import dev.curvet.model.families.DirichletMultinomial;
import dev.curvet.model.families.Lkj;
import dev.curvet.model.families.LkjCholesky;
import dev.curvet.model.families.MultiGaussianProcess;
import dev.curvet.model.families.MultiNormal;
import dev.curvet.model.families.MultiNormalCholesky;
import dev.curvet.model.families.MultiNormalPrecision;
import dev.curvet.model.families.MultiStudentT;
import dev.curvet.model.families.Multinomial;
import dev.curvet.model.families.Wishart;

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
   * read. Constants are factored in scalars, and so are up to 200 rows that are written out element
   * by element, so that every method can run. From about 20 rows it is much faster to give its
   * {@link Matrices#cholesky} factor to {@link #multivariateNormalCholesky}.
   */
  public static VectorDistribution multivariateNormal(Reals mean, RealMatrix covariance) {
    int n = covariance.rows();
    boolean inScalars =
        covariance.tensor.isConstant()
            || (n <= MOST_ROWS_IN_SCALARS && !Blocks.lieUnder(covariance.tensor.get(n - 1)));
    return new VectorDistribution(
        (inScalars ? MultiNormal.IN_SCALARS : MultiNormal.FAMILY)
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

  /** The multivariate normal distribution, by the inverse of its covariance. */
  public static VectorDistribution multivariateNormalPrecision(Reals mean, RealMatrix precision) {
    return new VectorDistribution(
        MultiNormalPrecision.FAMILY
            .as("multivariateNormalPrecision")
            .of(mean.tensor(), precision.tensor));
  }

  /** The multivariate t distribution, whose covariance is scale × df / (df − 2). */
  public static VectorDistribution multivariateStudentT(
      Number df, Reals location, RealMatrix scale) {
    return new VectorDistribution(
        MultiStudentT.FAMILY
            .as("multivariateStudentT")
            .of(Real.unwrap(df), location.tensor(), scale.tensor));
  }

  /** {@link #multivariateStudentT} with scale L Lᵀ, for a lower triangular L. */
  public static VectorDistribution multivariateStudentTCholesky(
      Number df, Reals location, RealMatrix factor) {
    return new VectorDistribution(
        MultiStudentT.CHOLESKY
            .as("multivariateStudentTCholesky")
            .of(Real.unwrap(df), location.tensor(), factor.tensor));
  }

  /** The counts in several categories, given their total. */
  public static VectorDistribution multinomial(Reals probabilities) {
    return new VectorDistribution(Multinomial.FAMILY.as("multinomial").of(probabilities.tensor()));
  }

  /** {@link #multinomial} with probabilities proportional to exp(logits). */
  public static VectorDistribution multinomialLogit(Reals logits) {
    return new VectorDistribution(Multinomial.LOGIT.as("multinomialLogit").of(logits.tensor()));
  }

  /** {@link #multinomial} with Dirichlet probabilities. */
  public static VectorDistribution dirichletMultinomial(Reals concentrations) {
    return new VectorDistribution(
        DirichletMultinomial.FAMILY.as("dirichletMultinomial").of(concentrations.tensor()));
  }

  /** The distribution of a {@link Constraints#correlationMatrix} with density ∝ det^(shape − 1). */
  public static MatrixDistribution lkj(Number shape) {
    return new MatrixDistribution(Lkj.FAMILY.as("lkj").of(Real.unwrap(shape)));
  }

  /** The distribution of a {@link Constraints#covarianceMatrix} with mean df × scale. */
  public static MatrixDistribution wishart(Number df, RealMatrix scale) {
    return new MatrixDistribution(Wishart.FAMILY.as("wishart").of(Real.unwrap(df), scale.tensor));
  }

  /** The distribution of a matrix whose inverse is {@code wishart(df, scale⁻¹)}. */
  public static MatrixDistribution inverseWishart(Number df, RealMatrix scale) {
    return new MatrixDistribution(
        Wishart.INVERSE.as("inverseWishart").of(Real.unwrap(df), scale.tensor));
  }

  /** {@link #wishart} for a {@link Constraints#covarianceFactor}, by the scale's factor. */
  public static MatrixDistribution wishartCholesky(Number df, RealMatrix factor) {
    return new MatrixDistribution(
        Wishart.CHOLESKY.as("wishartCholesky").of(Real.unwrap(df), factor.tensor));
  }

  /** {@link #inverseWishart} for a {@link Constraints#covarianceFactor}, by the scale's factor. */
  public static MatrixDistribution inverseWishartCholesky(Number df, RealMatrix factor) {
    return new MatrixDistribution(
        Wishart.INVERSE_CHOLESKY.as("inverseWishartCholesky").of(Real.unwrap(df), factor.tensor));
  }

  /** A matrix whose row i is normal, with mean 0 and covariance kernel / weights[i]. */
  public static MatrixDistribution multiGaussianProcess(RealMatrix kernel, Reals weights) {
    return new MatrixDistribution(
        MultiGaussianProcess.FAMILY.as("multiGaussianProcess").of(kernel.tensor, weights.tensor()));
  }
}
