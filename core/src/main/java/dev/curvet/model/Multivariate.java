package dev.curvet.model;

import static dev.curvet.model.Functions.lgamma;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.square;
import static dev.curvet.model.Functions.sum;

import java.util.function.IntFunction;

/**
 * Dense distributions of small vectors and matrices, with their constants, for static import. For
 * long vectors see {@link Fields}.
 */
public final class Multivariate {
  private Multivariate() {}

  /** The Dirichlet distribution, for data that sum to 1 or a {@link Constraints#simplex}. */
  public static VectorDistribution dirichlet(Reals concentrations) {
    var family = new Family("dirichlet");
    Reals alpha = concentrations.map(a -> family.positive("concentration", a));
    Real constant = lgamma(sum(alpha)).minus(sum(alpha.map(Functions::lgamma)));
    return new VectorDistribution(
        "dirichlet",
        alpha.length(),
        (x, terms) -> {
          var values = new Family("dirichlet");
          values.simplex("value", x);
          for (int k = 0; k < x.length(); k++) {
            terms.accept(alpha.get(k).minus(1).times(log(values.scale("value", x.get(k)))));
          }
          terms.accept(constant.plus(family.guards()).plus(values.guards()));
        });
  }

  /**
   * The multivariate normal distribution. The covariance must be symmetric; its lower triangle is
   * factored symbolically, at a cost cubic in its size, once for each call of this method.
   */
  public static VectorDistribution multivariateNormal(Reals mean, RealMatrix covariance) {
    int n = requireMatch("multivariateNormal", mean, covariance);
    // covariance = L D Lᵀ with unit L, and scaled = L D.
    var lower = new Real[n][n];
    var pivots = new Real[n];
    for (int i = 0; i < n; i++) {
      var scaled = new Real[i + 1];
      for (int j = 0; j <= i; j++) {
        requireSymmetric(covariance, i, j);
        Real[] row = lower[j];
        scaled[j] = less(covariance.get(i, j), j, k -> scaled[k].times(row[k]));
        lower[i][j] = j < i ? scaled[j].div(pivots[j]) : Algebra.ONE;
      }
      pivots[i] = scaled[i];
      if (pivots[i].value <= 0) {
        throw Checks.bad(
            "the covariance, %s, is not positive definite at row %d", covariance, i + 1);
      }
    }
    return new VectorDistribution(
        "multivariateNormal",
        n,
        (x, terms) -> {
          var residual = new Real[n];
          for (int i = 0; i < n; i++) {
            Real[] row = lower[i];
            residual[i] = less(x.get(i).minus(mean.get(i)), i, k -> row[k].times(residual[k]));
            terms.accept(Distributions.normal(0, Functions.sqrt(pivots[i])).term(residual[i]));
          }
        });
  }

  /** The multivariate normal distribution with covariance L Lᵀ, for a lower triangular L. */
  public static VectorDistribution multivariateNormalCholesky(Reals mean, RealMatrix factor) {
    String name = "multivariateNormalCholesky";
    int n = requireMatch(name, mean, factor);
    requireLower(name, factor);
    return new VectorDistribution(
        name,
        n,
        (x, terms) -> {
          var white = new Real[n]; // L white = x − mean
          for (int i = 0; i < n; i++) {
            Reals row = factor.row(i);
            Real residual = less(x.get(i).minus(mean.get(i)), i, k -> row.get(k).times(white[k]));
            white[i] = residual.times(Logs.inverse(row.get(i)));
            terms.accept(
                square(white[i])
                    .times(-0.5)
                    .minus(log(row.get(i)).plus(Distributions.LOG_SQRT_2PI)));
          }
        });
  }

  /**
   * The distribution of a {@link Constraints#correlationFactor} L under which L Lᵀ has the LKJ
   * density, proportional to det(L Lᵀ)^(shape − 1).
   */
  public static MatrixDistribution lkjCholesky(Number shape) {
    var family = new Family("lkjCholesky");
    Real eta = family.positive("shape", shape);
    return new MatrixDistribution(
        factor -> {
          requireLower("lkjCholesky", factor);
          int n = factor.rows();
          Real total = family.guards();
          for (int i = 1; i < n; i++) {
            // Row i is a point on a half sphere, with density ∝ its last element ^ (2b − 2).
            Real b = eta.plus((n - 1 - i) / 2.0);
            total =
                total
                    .plus(b.minus(1).times(2).times(log(factor.get(i, i))))
                    .plus(lgamma(b.plus(i / 2.0)).minus(lgamma(b)))
                    .minus(i / 2.0 * StrictMath.log(Math.PI));
          }
          return total;
        });
  }

  private static Real less(Real value, int count, IntFunction<Real> term) {
    return value.minus(sum(Reals.generate(count, term)));
  }

  private static int requireMatch(String name, Reals mean, RealMatrix matrix) {
    matrix.requireSquare(name);
    if (mean.length() != matrix.rows()) {
      throw Checks.bad("the mean of %s, %s, does not match %s", name, mean, matrix);
    }
    return mean.length();
  }

  private static void requireSymmetric(RealMatrix matrix, int i, int j) {
    double a = matrix.get(i, j).value;
    double b = matrix.get(j, i).value;
    if (Math.abs(a - b) > 1e-8 * (Math.abs(a) + Math.abs(b))) {
      throw Checks.bad(
          "the covariance, %s, is not symmetric in row %d, column %d", matrix, i + 1, j + 1);
    }
  }

  private static void requireLower(String name, RealMatrix factor) {
    factor.requireSquare(name);
    for (int i = 0; i < factor.rows(); i++) {
      for (int j = i; j < factor.rows(); j++) {
        if (j == i ? factor.get(i, i).value <= 0 : !factor.get(i, j).is(0)) {
          throw Checks.bad(
              "%s needs a lower triangle with a positive diagonal, but %s has %s in row %d,"
                  + " column %d",
              name, factor, factor.get(i, j), i + 1, j + 1);
        }
      }
    }
  }
}
