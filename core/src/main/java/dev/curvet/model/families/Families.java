package dev.curvet.model.families;

import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Law;
import dev.curvet.model.laws.Univariate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds a family by its name in Stan, without a suffix such as {@code _lpdf}. */
public final class Families {
  private static final Map<String, Family<Univariate>> UNIVARIATE =
      byName(
          List.of(
              BernoulliLogit.FAMILY,
              Beta.FAMILY,
              Beta.PROPORTION,
              BetaBinomial.FAMILY,
              BetaNegativeBinomial.FAMILY,
              Binomial.BERNOULLI,
              Binomial.FAMILY,
              BinomialLogit.FAMILY,
              Categorical.from(1),
              Categorical.logitFrom(1),
              DiscreteRange.FAMILY,
              DoubleExponential.FAMILY,
              ExpModNormal.FAMILY,
              Exponential.RATE,
              Frechet.FAMILY,
              Gamma.CHI_SQUARE,
              Gamma.RATE,
              Gumbel.FAMILY,
              Hypergeometric.FAMILY,
              InverseGamma.CHI_SQUARE,
              InverseGamma.FAMILY,
              InverseGamma.SCALED_CHI_SQUARE,
              LogLogistic.FAMILY,
              LogNormal.FAMILY,
              Logistic.FAMILY,
              NegativeBinomial.LOG,
              NegativeBinomial.MEAN,
              NegativeBinomial.SHAPE,
              Normal.FAMILY,
              Normal.STANDARD,
              Ordinal.logisticFrom(1),
              Ordinal.probitFrom(1),
              Pareto.FAMILY,
              Pareto.TYPE_2,
              Poisson.FAMILY,
              Poisson.LOG,
              Rayleigh.FAMILY,
              SkewDoubleExponential.FAMILY,
              SkewNormal.FAMILY,
              StudentT.CAUCHY,
              StudentT.FAMILY,
              Uniform.FAMILY,
              VonMises.FAMILY,
              Weibull.FAMILY,
              YuleSimon.FAMILY));

  private static final Map<String, Family<Joint>> JOINT =
      byName(
          List.of(
              Dirichlet.FAMILY,
              DirichletMultinomial.FAMILY,
              Lkj.FAMILY,
              LkjCholesky.FAMILY,
              LkjCovariance.FAMILY,
              MultiGaussianProcess.CHOLESKY,
              MultiGaussianProcess.FAMILY,
              MultiNormal.FAMILY,
              MultiNormalCholesky.FAMILY,
              MultiNormalPrecision.FAMILY,
              MultiStudentT.CHOLESKY,
              MultiStudentT.FAMILY,
              Multinomial.FAMILY,
              Multinomial.LOGIT,
              Wishart.CHOLESKY,
              Wishart.FAMILY,
              Wishart.INVERSE,
              Wishart.INVERSE_CHOLESKY));

  private Families() {}

  /** Returns the distributions of one number. */
  public static Map<String, Family<Univariate>> univariate() {
    return UNIVARIATE;
  }

  /** Returns the distributions of a vector or a matrix. */
  public static Map<String, Family<Joint>> joint() {
    return JOINT;
  }

  private static <L extends Law> Map<String, Family<L>> byName(List<Family<L>> families) {
    Map<String, Family<L>> map = new LinkedHashMap<>();
    families.forEach(family -> map.put(family.name(), family));
    return Collections.unmodifiableMap(map);
  }
}
