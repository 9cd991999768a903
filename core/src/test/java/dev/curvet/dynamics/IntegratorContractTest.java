package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What makes a step a valid proposal, for each integrator over random graphs and any K. */
class IntegratorContractTest {
  private static final double SIZE = 0.08;

  /** An integrator and a point with a fresh momentum, on a Poisson field over a random graph. */
  private record Case(Integrator integrator, Point start) {
    static Case of(Systems system, long seed) {
      UniformRandomProvider random = Systems.random(seed);
      int latents = random.nextInt(2, 8);
      Model model =
          Model.define(
              m -> {
                Reals x = m.latent("x", latents);
                Real mu = m.parameter("mu");
                Real theta = m.parameter("theta");
                m.add(mu, normal(0, 1));
                m.add(x, normal(0, 3));
                m.add(theta, normal(0, 1));
                for (int i = 0; i < latents; i++) {
                  m.add(random.nextInt(4), poissonLog(x.get(i).plus(mu)));
                  for (int j = 0; j < i; j++) {
                    if (random.nextDouble() < 0.4) {
                      m.add(x.get(i), normal(x.get(j), exp(theta.div(2))));
                    }
                  }
                }
              });
      Integrator integrator = system.over(model, random.nextInt(1, latents + 3), 1e-12, f -> f);
      double[] x = random.doubles(latents + 2, -0.5, 0.5).toArray();
      Point start = integrator.newPoint();
      assertThat(integrator.enter(x, start)).isNull();
      assertThat(start.x).containsExactly(x, within(1e-9));
      integrator.refresh(start, random);
      return new Case(integrator, start);
    }

    Point run(Point from, double size, int steps) {
      Point point = integrator.newPoint();
      point.copyFrom(from);
      for (int step = 0; step < steps; step++) {
        assertThat(integrator.step(point, size)).isNull();
      }
      return point;
    }

    /** Returns the position and momentum after one step from the start, with one of them nudged. */
    double[] stepFromNudged(int index, double by) {
      int dimension = start.q.length;
      Point point = run(start, 0, 0);
      (index < dimension ? point.q : point.p)[index % dimension] += by;
      // A step of no length evaluates the point afresh.
      point = run(run(point, 0, 1), SIZE, 1);
      double[] both = new double[2 * dimension];
      System.arraycopy(point.q, 0, both, 0, dimension);
      System.arraycopy(point.p, 0, both, dimension, dimension);
      return both;
    }
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void stepsBackwardsReturnToTheStart(@ForAll Systems system, @ForAll long seed) {
    Case c = Case.of(system, seed);
    Point there = c.run(c.start, SIZE, 5);
    Point back = c.run(there, -SIZE, 5);
    double tolerance = system == Systems.TRANSPORT ? 1e-5 : 1e-9; // the mode's own tolerance
    assertThat(there.q).isNotEqualTo(c.start.q);
    assertThat(back.q).containsExactly(c.start.q, within(tolerance));
    assertThat(back.p).containsExactly(c.start.p, within(tolerance));
  }

  @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
  void aStepPreservesVolume(@ForAll Systems system, @ForAll long seed) {
    Case c = Case.of(system, seed);
    int size = 2 * c.start.q.length;
    double nudge = system == Systems.TRANSPORT ? 5e-3 : 1e-4;
    var jacobian = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      double[] up = c.stepFromNudged(j, nudge);
      double[] down = c.stepFromNudged(j, -nudge);
      for (int i = 0; i < size; i++) {
        jacobian.set(i, j, (up[i] - down[i]) / (2 * nudge));
      }
    }
    assertThat(CommonOps_DDRM.det(jacobian)).isCloseTo(1, within(nudge / 100));
  }

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
  void theEnergyErrorIsOfSecondOrder(@ForAll Systems system, @ForAll long seed) {
    Case c = Case.of(system, seed);
    double coarse = c.run(c.start, SIZE, 4).energy() - c.start.energy();
    double fine = c.run(c.start, SIZE / 8, 32).energy() - c.start.energy();
    assertThat(Math.abs(fine)).isLessThan(Math.abs(coarse) / 30 + 1e-5);
  }
}
