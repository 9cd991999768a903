package dev.curvet.benchmarks.paper;

import dev.curvet.benchmarks.rivals.MarkovChain;
import dev.curvet.benchmarks.rivals.Trajectory;
import dev.curvet.dynamics.Draw;
import dev.curvet.sparse.Backend;
import dev.curvet.target.Target;
import dev.curvet.warmup.Algorithm;
import dev.curvet.warmup.Chain;
import dev.curvet.warmup.Mass;
import dev.curvet.warmup.Problem;
import dev.curvet.warmup.Settings;

/** Curvet's own chain with all of its tuning given, run on the calling thread. */
final class Mcrmhmc implements MarkovChain {
  private final Chain chain;
  private double accepted;
  private int transitions;
  private int failures;

  Mcrmhmc(Target target, double[] start, double[] logU, Trajectory trajectory, long seed) {
    var settings =
        new Settings(
            Algorithm.MCRMHMC,
            seed,
            0,
            trajectory.stepSize(),
            trajectory.minSteps(),
            trajectory.maxSteps(),
            logU,
            Mass.AUTO,
            false,
            start);
    chain = new Chain(new Problem(target, Backend.AUTO), settings, 1);
    while (chain.warmingUp()) {
      chain.warmUp((phase, done, expected) -> {});
    }
  }

  @Override
  public void advance() {
    Draw draw = chain.draw();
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
