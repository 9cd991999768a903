package dev.curvet.model;

import static dev.curvet.model.Constraints.above;
import static dev.curvet.model.Constraints.below;
import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.pareto;
import static dev.curvet.model.Distributions.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WallsTest {
  static Stream<Consumer<ModelBuilder>> walled() {
    return Stream.of(
        m -> m.add(m.parameter("x", positive()), uniform(0, 2)),
        m -> m.add(m.parameter("x", positive()), uniform(3, 4)),
        m -> m.add(m.parameter("x"), uniform(-1000, 500)),
        m -> m.add(m.latent("x", 2), gammaRate(2, 1)),
        m -> m.add(m.parameter("x", above(-1)), pareto(2, 3)),
        m -> m.add(m.parameter("x", below(7)), beta(2, 3)),
        m ->
            m.add(
                m.parameter("x", between(-1, 3)),
                normal(0, 1).truncated(Double.NEGATIVE_INFINITY, 2)),
        m ->
            m.addLogDensity(
                normal(0, 1)
                    .truncated(Double.NEGATIVE_INFINITY, 2)
                    .logDensity(m.parameter("x"))
                    .times(2)),
        m -> {
          Reals x = m.parameter("x", 2, positive());
          Real top = m.parameter("top");
          m.add(top, uniform(1, 5));
          m.add(x, uniform(top.minus(3), top));
        });
  }

  @ParameterizedTest
  @MethodSource("walled")
  void everyNarrowedPointLiesInsideAndHasTheDeclaredDensity(Consumer<ModelBuilder> definition) {
    Model model = Model.define(definition);
    Target narrowed = Annex.of(model).narrowed().orElseThrow();
    int d = model.dimension();
    Function<double[], Map<String, Double>> values =
        u -> {
          double[] row = new double[d];
          narrowed.newEvaluator().record(u, row);
          return At.named(model, row);
        };
    for (int seed = 0; seed < 6; seed++) {
      double[] u = Arrays.stream(At.random(d + 1, seed)).skip(1).map(v -> 4 * v).toArray();
      assertThat(narrowed.start(values.apply(u))).containsExactly(u, within(1e-9));
      var jacobian = new DMatrixRMaj(d, d);
      for (int j = 0; j < d; j++) {
        double[] moved = u.clone();
        moved[j] += 1e-4;
        double[] ahead = model.start(values.apply(moved));
        moved[j] -= 2e-4;
        double[] behind = model.start(values.apply(moved));
        for (int i = 0; i < d; i++) {
          jacobian.set(i, j, (ahead[i] - behind[i]) / 2e-4);
        }
      }
      double expected =
          At.density(model, model.start(values.apply(u)))
              + Math.log(Math.abs(CommonOps_DDRM.det(jacobian)));
      assertThat(narrowed.newEvaluator().logDensity(u, new double[d]))
          .isFinite()
          .isCloseTo(expected, within(1e-6));
      At.assertDerivatives(narrowed, u);
    }
  }

  @Test
  void whatIsNoWallOfAPriorIsLeftAlone() {
    List<Consumer<ModelBuilder>> definitions =
        List.of(
            m -> m.add(m.parameter("x", between(0.5, 2)), uniform(0, 2)),
            m -> m.add(m.parameter("x", positive()), uniform(-1e300, 1e300)),
            m -> m.add(m.parameter("x"), mixture(0.5, uniform(0, 1), normal(0, 1))),
            m -> m.require(m.parameter("x").greaterThan(0)));
    definitions.forEach(
        definition -> assertThat(Annex.of(Model.define(definition)).narrowed()).isEmpty());
  }

  @Test
  void aPosteriorThatLeansOnItsPriorsEndIsSampledCleanly() {
    Model model =
        Model.define(
            m -> {
              Real tau = m.parameter("tau", positive());
              m.add(tau, uniform(0, 2));
              m.addLogDensity(tau.times(50));
              m.predict("copy", normal(tau, 1e-9));
            });
    assertThat(At.row(model, 0.3)).containsExactly(Math.exp(0.3));
    Fit fit = Sampler.of(model).chains(2).draws(2000).seed(1).run();
    assertThat(fit.warnings()).isEmpty();
    double[] tau = fit.draws().column("tau")[0];
    assertThat(Arrays.stream(tau).average().orElseThrow()).isCloseTo(1.98, within(0.003));
    assertThat(fit.draws().column("copy")[0]).containsExactly(tau, within(1e-7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sampler.of(model).init(Map.of("tau", 3.0)).run())
        .withMessage("the start value of tau is 3, but its prior allows only 0 to 2");
  }
}
