package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.TransportMap;
import dev.curvet.methods.transport.Warp;
import dev.curvet.methods.transport.WarpedMap;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.GenericKernels;
import dev.curvet.target.internal.Kernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportMapTest {
  private static final int SIDE = 7;
  private static final int LATENTS = SIDE * SIDE;

  private static Model grid(boolean gaussian) {
    return Model.define(
        m -> {
          Reals x = m.latent("x", LATENTS);
          Real mu = m.parameter("mu");
          Real across = m.parameter("across");
          Real down = m.parameter("down");
          for (int i = 0; i < LATENTS; i++) {
            Real level = x.get(i).plus(mu);
            m.add(i * i % 5, gaussian ? normal(level, exp(across.div(3))) : poissonLog(level));
            if (i % SIDE > 0) {
              m.add(x.get(i), normal(x.get(i - 1), exp(across)));
            }
            if (i >= SIDE) {
              m.add(x.get(i), normal(x.get(i - SIDE).times(0.8), exp(down)));
            }
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void theGradientMatchesDifferencesOnAGridWithFill(boolean gaussian, boolean handWritten) {
    Model model = grid(gaussian);
    assertThat(model.hasGaussianLatents()).isEqualTo(gaussian);
    var pattern = model.hessianPattern();
    Plan plan = Plan.of(pattern, LATENTS, new int[0], Backend.AUTO);
    assertThat(plan.factorEntries()).isGreaterThan(LATENTS + 2 * SIDE * (SIDE - 1) + 50);
    Kernels kernels =
        handWritten
            ? new GenericKernels(model.newEvaluator(), pattern)
            : (Kernels) model.newEvaluator();
    var finder = new ModeFinder(kernels, pattern, plan::newFactor, LATENTS, gaussian);
    var map = new TransportMap(kernels, pattern, finder, ParameterMap.of(Systems.frame(3)));
    double[] table = Systems.random(2).doubles(3L * (Warp.KNOTS + 1), -0.5, 0.5).toArray();
    map.reframe(new WarpedMap(Systems.frame(3), new Warp(table), LATENTS + 3));
    map.skew(Systems.skew(LATENTS));
    Point point = map.newPoint();
    double[] x = Systems.random(1).doubles(LATENTS + 3, -1, 1).toArray();
    assertThat(map.enter(x, point)).isNull();
    assertThat(point.x).containsExactly(x, within(1e-12));

    Point near = map.newPoint();
    double nudge = 1e-4;
    for (int i = 0; i < LATENTS + 3; i++) {
      double slope = 0;
      for (int side = -1; side <= 1; side += 2) {
        near.copyFrom(point);
        near.q[i] += side * nudge;
        assertThat(map.follow(near)).isNull();
        slope += side * near.potential / (2 * nudge);
      }
      assertThat(-point.force[i]).as("coordinate %d", i).isCloseTo(slope, within(1e-4));
    }
    long before = finder.iterations();
    near.q[LATENTS + 1] += 1;
    assertThat(map.follow(near)).isNull();
    assertThat(finder.iterations() - before == 1)
        .as("one Newton step is exact")
        .isEqualTo(gaussian);
  }
}
