package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.logNormal;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.studentT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaplaceTest {
  private static final double[] Y =
      IntStream.range(0, 200).mapToDouble(t -> 3 + Math.sin(t * t)).toArray();

  @Test
  void aLinearGaussianModelMatchesTheKalmanFilter() {
    Laplace laplace =
        Laplace.of(
            Model.define(
                m -> {
                  Reals x = m.latent("x", Y.length);
                  Real drift = m.parameter("drift");
                  m.add(drift, normal(0, 2));
                  m.add(x.get(0), normal(0, 5));
                  for (int t = 1; t < Y.length; t++) {
                    m.add(x.get(t), normal(x.get(t - 1).times(0.9).plus(drift), 0.3));
                  }
                  m.observe("y", Y, t -> normal(x.get(t), 0.7));
                }));

    // The filter's state is (x, drift), with covariance [[xx, xd], [xd, dd]].
    double x = 0;
    double drift = 0;
    double xx = 25;
    double xd = 0;
    double dd = 4;
    double evidence = 0;
    for (int t = 0; t < Y.length; t++) {
      if (t > 0) {
        x = 0.9 * x + drift;
        xx = 0.81 * xx + 1.8 * xd + dd + 0.09;
        xd = 0.9 * xd + dd;
      }
      double error = Y[t] - x;
      double variance = xx + 0.49;
      evidence -= (Math.log(2 * Math.PI * variance) + error * error / variance) / 2;
      x += xx / variance * error;
      drift += xd / variance * error;
      dd -= xd * xd / variance;
      xd -= xx * xd / variance;
      xx -= xx * xx / variance;
    }
    assertThat(laplace.logEvidence()).isCloseTo(evidence, within(1e-8));
    assertThat(laplace.parameters()).containsExactly("drift");
    assertThat(laplace.parameterMode()[0]).isCloseTo(drift, within(1e-9));
    assertThat(laplace.parameterCovariance()[0][0]).isCloseTo(dd, within(1e-11));
    assertThat(laplace.latentMeans()[Y.length - 1]).isCloseTo(x, within(1e-9));
    assertThat(laplace.latentVariances()[Y.length - 1]).isCloseTo(xx, within(1e-10));
    assertThat(laplace.warnings()).isEmpty();
  }

  @Test
  void aFunnelGivesTheMarginalModeAndNotTheJointOne() {
    Laplace laplace =
        Laplace.of(
            Model.define(
                m -> {
                  Real sd = m.parameter("sd", positive());
                  m.add(sd, logNormal(1, 2));
                  m.add(m.latent("x", 50), normal(0, sd));
                }));
    assertThat(laplace.parameterMode()[0]).isCloseTo(1, within(1e-6));
    assertThat(laplace.parameterCovariance()[0][0]).isCloseTo(4, within(1e-6));
    assertThat(laplace.values()[0]).isCloseTo(Math.E, within(1e-5));
    assertThat(laplace.logEvidence()).isCloseTo(0, within(1e-6));
  }

  @Test
  void aSecondModeGivesAWarning() {
    Model model =
        Model.define(
            m -> {
              Reals x = m.latent("x", 6);
              m.add(x, normal(0, 1));
              m.add(3.6, studentT(2, x.get(4), 0.2));
            });
    assertThat(Laplace.of(model).warnings()).singleElement().asString().contains("x.5");
  }

  @Test
  void anImproperPosteriorIsAnError() {
    Model model = Model.define(m -> m.add(1, normal(m.parameter("a").plus(m.parameter("b")), 1)));
    assertThatIllegalStateException()
        .isThrownBy(() -> Laplace.of(model))
        .withMessageContaining("improper");
  }
}
