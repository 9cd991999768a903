package dev.curvet.benchmarks.rivals;

import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Point;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.sampling.Rejection;
import dev.curvet.target.Target;
import org.apache.commons.rng.UniformRandomProvider;

/** MCRMHMC's integrator and transition under an {@link EigenMetric}. */
public final class EigenRmhmc implements MarkovChain {
  private final FixedLength transition;
  private final Point point;
  private final double stepSize;
  private final UniformRandomProvider random;
  private double accepted;
  private long transitions;

  /** Starts a chain whose metric has no eigenvalue below {@code u}. */
  public EigenRmhmc(
      Target target,
      double[] start,
      double u,
      Trajectory trajectory,
      UniformRandomProvider random) {
    var integrator = new ImplicitLeapfrog(new EigenMetric(target, u));
    this.random = random;
    stepSize = trajectory.stepSize();
    transition = new FixedLength(integrator, trajectory.minSteps(), trajectory.maxSteps(), null);
    point = integrator.newPoint();
    Rejection failure = integrator.enter(start, point);
    if (failure != null) {
      throw new IllegalArgumentException("the chain cannot begin at this start: " + failure);
    }
  }

  @Override
  public void advance() {
    accepted += transition.advance(point, stepSize, random).acceptance();
    transitions++;
  }

  @Override
  public double[] position() {
    return point.x;
  }

  @Override
  public double acceptance() {
    return accepted / transitions;
  }
}
