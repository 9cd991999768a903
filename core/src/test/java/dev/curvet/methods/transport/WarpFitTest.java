package dev.curvet.methods.transport;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.exponentialRate;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.internal.SplitTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarpFitTest {
  @Test
  void theLogOfAnExponentialIsBentAndAStraightRidgeIsNot() {
    var random = new Random(1);
    List<double[]> draws = new ArrayList<>();
    List<double[]> gradients = new ArrayList<>();
    for (int n = 0; n < 150; n++) {
      double a = random.nextGaussian();
      double gap = random.nextGaussian();
      double size = random.nextExponential();
      draws.add(new double[] {a, a + gap / 10, Math.log(size)});
      gradients.add(new double[] {-a + 10 * gap, -10 * gap, 1 - size});
    }
    double[] low = {-2.5, -2.5, -2.5};
    WarpFit.of(draws, gradients, 0).apply(low, 0);
    assertThat(Arrays.copyOf(low, 2)).containsExactly(-2.5, -2.5);
    // The exact quantile is -5.08, where a normal with the same quartiles has -3.3.
    assertThat(low[2]).isBetween(-6.5, -4.2);
  }

  /** With no data, the scale keeps its prior. A missing Jacobian would move these shares far. */
  @Test
  void theScaleOfALayerHasItsKnownTailsAndCrossesThemQuickly() {
    Model model =
        Model.define(
            m -> {
              Reals x = m.parameter("x", 10);
              Reals h = m.parameter("h", 10);
              Real sd = m.parameter("sd", positive());
              m.add(sd, exponentialRate(2));
              m.add(h, normal(0, sd));
              for (int i = 0; i < 10; i++) {
                m.add(x.get(i), normal(0, exp(h.get(i))));
              }
            });
    assertThat(SplitTarget.found(model).outerBlocks()).hasSize(1);
    Fit fit = Sampler.of(model).method(Method.TRANSPORT).chains(2).draws(4000).seed(1).run();
    double[] sds =
        Arrays.stream(fit.draws().column("sd")).flatMapToDouble(Arrays::stream).toArray();
    for (double share : new double[] {0.01, 0.1, 0.5, 0.9}) {
      double quantile = -Math.log1p(-share) / 2;
      double below = Arrays.stream(sds).filter(sd -> sd < quantile).count() / 8000.0;
      assertThat(below).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 4000)));
    }
    assertThat(fit.summary().get("sd").essTail()).isGreaterThan(3500);
  }
}
