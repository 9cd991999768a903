package dev.curvet.model;

import static dev.curvet.model.CovarianceKernel.squaredExponential;
import static dev.curvet.model.Matrices.cholesky;
import static dev.curvet.model.Matrices.plusDiagonal;
import static dev.curvet.model.Multivariate.multivariateNormal;
import static dev.curvet.model.Multivariate.multivariateNormalCholesky;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianProcessTest {
  private static Reals zeros(int n) {
    return Reals.of(new double[n]);
  }

  private static double dense(double[] x, double[] y, double[] p) {
    var k = new DMatrixRMaj(x.length, x.length);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        double r = (x[i] - x[j]) / p[1];
        k.set(i, j, p[0] * p[0] * Math.exp(-r * r / 2) + (i == j ? p[2] : 0));
      }
    }
    return At.gaussian(y, k);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 40, 150})
  void theMarginalLikelihoodAndItsGradientMatchADenseComputation(int n) {
    double[] x = At.random(n, 1);
    double[] y = At.random(n, 2);
    Function<Reals, RealMatrix> covariance =
        p -> plusDiagonal(squaredExponential(p.get(0), p.get(1)).among(Reals.of(x)), p.get(2));
    Model model =
        At.of(3, p -> multivariateNormal(zeros(n), covariance.apply(p)).logDensity(Reals.of(y)));
    double[] at = {1.2, 0.3, 0.5};
    assertThat(At.density(model, at)).isCloseTo(dense(x, y, at), within(1e-9));
    for (int k = 0; k < 3; k++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[k] += 1e-6;
      below[k] -= 1e-6;
      assertThat(At.gradient(model, at)[k])
          .isCloseTo((dense(x, y, above) - dense(x, y, below)) / 2e-6, within(1e-5));
    }
    RealMatrix factor = cholesky(covariance.apply(Reals.of(at)));
    Model fixed = At.of(n, f -> multivariateNormalCholesky(zeros(n), factor).logDensity(f));
    assertThat(At.density(fixed, y)).isCloseTo(dense(x, y, at), within(1e-9));
  }

  @Test
  void aCovarianceWrittenByHandKeepsEveryMethodAndAFactorKeepsTransport() {
    int n = 20;
    for (boolean factored : new boolean[] {false, true}) {
      Model model =
          Model.define(
              m -> {
                Real shared = m.parameter("shared", Constraints.positive());
                var k = RealMatrix.generate(n, n, (i, j) -> shared.plus(i.equals(j) ? 1 : 0));
                m.add(
                    m.latent("f", n),
                    factored
                        ? multivariateNormalCholesky(zeros(n), cholesky(k))
                        : multivariateNormal(zeros(n), k));
              });
      var kernels = (Kernels) model.newEvaluator();
      assertThat(Double.isInfinite(kernels.cost(Call.THIRD_AGAINST))).isEqualTo(factored);
      assertThat(kernels.cost(Call.LATENT_NEWTON)).isFinite();
      assertThat(model.hasGaussianLatents()).isTrue();
    }
  }
}
