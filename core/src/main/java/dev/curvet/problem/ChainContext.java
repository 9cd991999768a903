package dev.curvet.problem;

import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels;

/** What all methods of one chain share, and the counted cost of their work. */
public record ChainContext(AnalysedTarget problem, Settings settings, Kernels kernels) {
  /** The nanoseconds that a call takes whatever its size. */
  private static final double CALL_OVERHEAD = 50;

  /** Nanoseconds for each operation and entry, rounded from the factorization's benchmarks. */
  private static final double PER_FLOP = 0.1;

  private static final double PER_FACTORED_ENTRY = 3;
  private static final double PER_SOLVED_ENTRY = 1.5;

  /** A second to start and to report, shared among the draws of a default chain. */
  private static final double PER_DRAW = 1e6;

  /** Writing a number, reading it back and summarising it. */
  private static final double PER_NUMBER = 300;

  /** Returns the counted nanoseconds that a draw costs beside its trajectory. */
  public double drawCost() {
    return PER_DRAW + PER_NUMBER * problem.dimension();
  }

  /** Returns whether the Hessian is small enough to be formed at all. */
  public boolean hasHessian() {
    return Double.isFinite(kernels.cost(Kernels.Call.HESSIAN));
  }

  /** Returns whether the latents, if there are any, can be integrated out. */
  public boolean hasLatentHessian() {
    return problem.latents() == 0 || Double.isFinite(kernels.cost(Kernels.Call.LATENT_NEWTON));
  }

  /** Returns the counted nanoseconds of a call, with the sampler's own passes over the vectors. */
  public double cost(Kernels.Call call) {
    return kernels.cost(call) + CALL_OVERHEAD + problem.dimension();
  }

  public static double factorCost(Plan plan) {
    return factorCost(plan.flops(), plan.factorEntries());
  }

  public static double factorCost(double flops, long entries) {
    return PER_FLOP * flops + PER_FACTORED_ENTRY * entries;
  }

  public static double solveCost(Plan plan) {
    return PER_SOLVED_ENTRY * plan.factorEntries();
  }
}
