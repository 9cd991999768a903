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
              Binomial.BERNOULLI,
              Binomial.FAMILY,
              BinomialLogit.FAMILY,
              Categorical.from(1),
              Categorical.logitFrom(1),
              Exponential.RATE,
              Gamma.CHI_SQUARE,
              Gamma.RATE,
              InverseGamma.CHI_SQUARE,
              InverseGamma.FAMILY,
              InverseGamma.SCALED_CHI_SQUARE,
              LogNormal.FAMILY,
              Logistic.FAMILY,
              NegativeBinomial.LOG,
              NegativeBinomial.MEAN,
              NegativeBinomial.SHAPE,
              Normal.FAMILY,
              Normal.STANDARD,
              Poisson.FAMILY,
              Poisson.LOG,
              StudentT.CAUCHY,
              StudentT.FAMILY,
              Uniform.FAMILY,
              Weibull.FAMILY));

  private static final Map<String, Family<Joint>> JOINT =
      byName(
          List.of(
              Dirichlet.FAMILY,
              LkjCholesky.FAMILY,
              MultiNormal.FAMILY,
              MultiNormalCholesky.FAMILY));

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
