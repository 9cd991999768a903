package dev.curvet.benchmarks.paper;

import dev.curvet.benchmarks.rivals.MarkovChain;
import dev.curvet.benchmarks.rivals.Trajectory;
import dev.curvet.chain.Chain;
import dev.curvet.chain.Pilot;
import dev.curvet.dynamics.Draw;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Settings;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sparse.Backend;
import dev.curvet.target.Target;

/** Curvet's own chain with all of its tuning given, run on the calling thread. */
final class Mcrmhmc implements MarkovChain {
  private final Chain chain;
  private double accepted;
  private int transitions;
  private int failures;

  Mcrmhmc(Target target, double[] start, double[] logU, Trajectory trajectory, long seed) {
    var settings =
        new Settings(
            Method.MCRMHMC,
            seed,
            0,
            trajectory.stepSize(),
            trajectory.minSteps(),
            trajectory.maxSteps(),
            logU,
            MassMatrix.AUTO,
            false,
            start);
    chain = new Chain(new AnalysedTarget(target, Backend.AUTO), settings, new Pilot(), 1);
    while (chain.warmingUp()) {
      chain.warmUp((phase, done, expected) -> {});
    }
  }

  @Override
  public void advance() {
    Draw draw = chain.draw(() -> {});
    accepted += draw.acceptance();
    failures += draw.failure() == null ? 0 : 1;
    transitions++;
  }

  @Override
  public double[] position() {
    return chain.position();
  }

  @Override
  public double acceptance() {
    return accepted / transitions;
  }

  /** Returns how many trajectories were abandoned, for whatever cause. */
  int failures() {
    return failures;
  }
}
