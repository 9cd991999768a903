package dev.curvet.sampling;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.car;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.model.Matrices;
import dev.curvet.model.Model;
import dev.curvet.model.Neighbours;
import dev.curvet.model.Ode;
import dev.curvet.model.Real;
import dev.curvet.model.RealMatrix;
import dev.curvet.model.Reals;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs of models and targets that have no derivative beyond the first. */
class FirstDerivativeTest {
  private static Sampler sampler(Target target) {
    return Sampler.of(target).seed(1).chains(2).draws(600).logWarnings(false);
  }

  @Test
  void aTargetWithJustAGradientIsSampledAndRefusesTheRiemannMethod() {
    var target =
        new GradientTarget() {
          @Override
          public List<String> coordinates() {
            return List.of("a", "b");
          }

          @Override
          public Gradient newGradient() {
            return (x, gradient) -> {
              double gap = (x[1] - x[0]) / 0.1;
              gradient[0] = 3 - x[0] + gap / 0.1;
              gradient[1] = -gap / 0.1;
              return -((x[0] - 3) * (x[0] - 3) + gap * gap) / 2;
            };
          }
        };
    var marginal = NormalDistribution.of(3, Math.sqrt(1.01));
    Marginals.assertMatches(sampler(target).run(), "b", marginal::inverseCumulativeProbability);
    assertThatThrownBy(() -> sampler(target).method(Method.MCRMHMC).run())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("derivative");
  }

  /** With no data rho keeps its flat prior, but only if the log determinant is right. */
  @Test
  void transportRunsThroughASparseLogDeterminant() {
    int n = 40;
    var ring =
        Neighbours.of(
            n,
            IntStream.range(0, n).toArray(),
            IntStream.range(0, n).map(i -> (i + 1) % n).toArray());
    Model model =
        Model.define(
            m -> m.add(m.parameter("x", n), car(ring, m.parameter("rho", between(0, 1)), 1)));
    Fit fit = sampler(model).run();
    assertThat(fit.chains()).allMatch(chain -> chain.method() == Method.TRANSPORT);
    Marginals.assertMatches(fit, "rho", p -> p);
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "TRANSPORT", "MCRMHMC"})
  void aMatrixThatIsNotPositiveDefiniteIsCountedAsSuch(Method method) {
    Model model =
        Model.define(
            m -> {
              Real r = m.parameter("r");
              RealMatrix factor =
                  Matrices.cholesky(RealMatrix.generate(2, 2, (i, j) -> i.equals(j) ? 1 : r));
              m.add(r, normal(0, 1));
              m.add(m.latent("x"), normal(factor.get(1, 1), 1));
            });
    Fit fit = sampler(model).chains(1).draws(1000).method(method).init(Map.of("r", 0.1)).run();
    assertThat(fit.chains().getFirst().rejections())
        .containsKey(Rejection.NOT_POSITIVE_DEFINITE)
        .doesNotContainKey(Rejection.OUTSIDE_SUPPORT);
  }

  @Test
  void aSolverThatFailsIsCountedAndNamedInAWarning() {
    Model model =
        Model.define(
            m -> {
              Real start = m.parameter("start");
              m.add(start, normal(0.5, 1));
              // y = start / (1 − start t), which has a pole before t = 1 once start > 1.
              Ode ode =
                  Ode.of((_, y) -> Reals.of(y.get(0).times(y.get(0)))).withTolerance(1e-4, 1e-4);
              m.addLogDensity(ode.solve(m, Reals.of(start), 0, Reals.of(1)).get(0, 0).times(-1e-6));
            });
    Fit fit = sampler(model).chains(1).draws(200).run();
    assertThat(fit.chains().getFirst().rejections()).containsKey(Rejection.SOLVER_FAILED);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("solver"));
  }
}
