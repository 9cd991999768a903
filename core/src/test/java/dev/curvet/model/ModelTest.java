package dev.curvet.model;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Constraints.simplex;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.randomWalk;
import static dev.curvet.model.Functions.oneMinus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Model garchLike =
      Model.define(
          m -> {
            Real a = m.parameter("a", between(0, 1));
            Real b = m.parameter("b", between(0, oneMinus(a)));
            Reals w = m.parameter("w", 3, simplex());
            m.add(m.derived("c", a.plus(b).plus(w.get(0))), normal(0, 1));
            m.start("a", 0.5);
            m.start("b", 0.25);
          });

  @Test
  void latentsLeadTheCoordinatesAndColumnsKeepTheirOrder() {
    Model model =
        Model.define(
            m -> {
              Real s = m.parameter("s", positive());
              RealMatrix x = m.latent("x", 2, 2);
              m.derived("top", x.row(0));
              m.add(x, normal(0, s));
            });
    assertThat(model.coordinates()).containsExactly("x.1.1", "x.2.1", "x.1.2", "x.2.2", "s");
    assertThat(model.latentCount()).isEqualTo(4);
    assertThat(model.hasGaussianLatents()).isTrue();
    assertThat(model.columns())
        .containsExactly("s", "x.1.1", "x.2.1", "x.1.2", "x.2.2", "top.1", "top.2");
    assertThat(At.row(model, 1, 2, 3, 4, 0)).containsExactly(1, 1, 2, 3, 4, 1, 3);
    assertThat(model.start(Map.of("x.1.2", 7.0))[2]).isEqualTo(7);
  }

  @Test
  void pointwiseLogLikelihoodCanBeSaved() {
    Model model =
        Model.define(
            m -> {
              Real mu = m.parameter("mu");
              m.derived("log_lik", m.observe("y", new double[] {1, 3}, _ -> normal(mu, 2)));
            });
    var y = NormalDistribution.of(0.5, 2);
    assertThat(At.row(model, 0.5))
        .containsExactly(new double[] {0.5, y.logDensity(1), y.logDensity(3)}, within(1e-14));
  }

  @Test
  void missingValuesBecomeLatents() {
    Model model =
        Model.define(m -> m.add(m.impute("y", new double[] {1, Double.NaN, 3}), randomWalk(1)));
    assertThat(model.columns()).containsExactly("y_2");
    assertThat(At.gradient(model, 1.5)[0]).isCloseTo(1, within(1e-14));
  }

  @Test
  void aRequirementCutsTheSupport() {
    Model model =
        Model.define(
            m -> {
              Real g = m.parameter("g");
              m.add(g, normal(0, 1));
              m.require(g.atLeast(0));
            });
    assertThat(At.density(model, 0)).isFinite();
    assertThat(At.density(model, -1e-9)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void theModelsOwnStartsGiveWayToTheUsers() {
    assertThat(garchLike.start(Map.of())).containsExactly(0, 0, Double.NaN, Double.NaN);
    assertThat(At.row(garchLike, garchLike.start(Map.of("a", 0.2)))[1])
        .isCloseTo(0.25, within(1e-14));
    assertThat(garchLike.start(Map.of("a", 0.9))[1]).isNaN();
  }

  @Test
  void aWholeDrawServesAsAStart() {
    double[] x = At.random(4, 3);
    assertThat(garchLike.start(At.named(garchLike, At.row(garchLike, x))))
        .containsExactly(x, within(1e-13));
  }

  @Test
  void badStartsAreNamed() {
    refuses(Map.of("b", 0.6), "b is 0.6, which is not strictly between 0 and 0.5");
    refuses(Map.of("w.1", 0.6), "w is tied by simplex");
    refuses(Map.of("w.1", 0.6, "w.2", 0.6, "w.3", 0.6), "of w break");
    refuses(Map.of("w.4", 0.6), "w.4, which the model does not have");
    refuses(Map.of("w", 0.6), "w, which the model does not have");
    refuses(Map.of("c", 0.6), "c, which is derived");
  }

  private void refuses(Map<String, Double> start, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> garchLike.start(start))
        .withMessageContaining(message);
  }

  @Test
  void theRootOfASpectralDensityHasDerivativesWhereItUnderflows() {
    Model model =
        Model.define(
            m -> {
              Real length = m.parameter("length");
              Real spectrum = length.times(Functions.exp(length.times(length).times(-1000)));
              m.add(m.parameter("x"), normal(Functions.sqrt(spectrum), 1));
            });
    double[] gradient = new double[2];
    model.newEvaluator().logDensity(new double[] {1, 2}, gradient);
    assertThat(gradient).containsExactly(new double[] {0, -2}, within(1e-12));
  }
}
