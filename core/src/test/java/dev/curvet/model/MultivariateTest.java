package dev.curvet.model;

import static dev.curvet.model.Constraints.correlationFactor;
import static dev.curvet.model.Functions.square;
import static dev.curvet.model.Multivariate.dirichlet;
import static dev.curvet.model.Multivariate.lkjCholesky;
import static dev.curvet.model.Multivariate.multivariateNormal;
import static dev.curvet.model.Multivariate.multivariateNormalCholesky;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.target.Evaluator;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class MultivariateTest {
  @Test
  void dirichletIsAProductOfBetas() {
    double[] x = {0.2, 0.5, 0.3};
    double expected =
        BetaDistribution.of(1.5, 2.7).logDensity(0.2)
            + BetaDistribution.of(2, 0.7).logDensity(0.5 / 0.8)
            - Math.log(0.8);
    assertThat(At.density(At.of(3, a -> dirichlet(a).logDensity(Reals.of(x))), 1.5, 2, 0.7))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void bothNormalsMatchADenseComputation() {
    double[][] lower = {{1.2, 0, 0}, {-0.4, 0.7, 0}, {0.9, 0.3, 2}};
    DMatrixRMaj covariance =
        CommonOps_DDRM.multTransB(new DMatrixRMaj(lower), new DMatrixRMaj(lower), null);
    Reals mean = Reals.of(1, 2, 3);
    double[] p = {0.5, 2.5, -1, 1.5};
    double expected =
        At.gaussian(new double[] {-0.5 / 1.5, 0.5 / 1.5, -4 / 1.5}, covariance) - 3 * Math.log(1.5);
    Model dense =
        At.of(
            4,
            v ->
                multivariateNormal(
                        mean,
                        RealMatrix.generate(
                            3, 3, (i, j) -> square(v.get(3)).times(covariance.get(i, j))))
                    .logDensity(v.slice(0, 3)));
    Model factored =
        At.of(
            4,
            v ->
                multivariateNormalCholesky(
                        mean, RealMatrix.of(lower).scaleRows(Reals.generate(3, _ -> v.get(3))))
                    .logDensity(v.slice(0, 3)));
    assertThat(At.density(dense, p)).isCloseTo(expected, within(1e-11));
    assertThat(At.density(factored, p)).isCloseTo(expected, within(1e-11));
  }

  @Test
  void lkjIntegratesToOneWithTheKnownVarianceOfACorrelation() {
    double shape = 2.5;
    Model model =
        Model.define(
            m -> {
              RealMatrix factor = m.parameter("L", 3, 3, correlationFactor());
              m.add(factor, lkjCholesky(shape));
              m.derived("r", factor.times(factor.row(1)).get(2));
            });
    Evaluator evaluator = model.newEvaluator();
    double[] row = new double[10];
    double mass = 0;
    double variance = 0;
    int n = 32;
    double step = 0.25;
    for (int k = 0; k < n * n * n; k++) {
      double[] x =
          Arrays.stream(new int[] {k % n, k / n % n, k / n / n})
              .mapToDouble(i -> (i - n / 2.0) * step)
              .toArray();
      double weight = Math.exp(evaluator.logDensity(x, new double[3])) * step * step * step;
      evaluator.record(x, row);
      mass += weight;
      variance += weight * row[9] * row[9];
    }
    assertThat(mass).isCloseTo(1, within(1e-6));
    assertThat(variance).isCloseTo(1 / (2 * shape + 2), within(1e-6));
  }
}
