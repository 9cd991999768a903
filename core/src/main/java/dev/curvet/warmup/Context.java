package dev.curvet.warmup;

import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels;
import org.apache.commons.rng.UniformRandomProvider;

/** What all methods of one chain share. */
record Context(Problem problem, Settings settings, Kernels kernels) {
  /** Returns a method's first tuning. Its objection says why, if the method cannot run. */
  Tuning begin(Algorithm algorithm, Origin origin, UniformRandomProvider random) {
    var tuning = new Tuning(algorithm);
    tuning.position = origin.position().clone();
    tuning.time = Math.PI / 2;
    switch (algorithm) {
      case MCRMHMC -> RiemannScheme.begin(this, tuning, origin, random);
      case TRANSPORT -> TransportScheme.begin(this, tuning, origin, random);
      default -> EuclideanScheme.begin(this, tuning, origin);
    }
    if (!settings.tunesStepSize()) {
      tuning.stepSize = settings.stepSize();
    }
    return tuning;
  }

  /** Returns whether the Hessian is small enough to be formed at all. */
  boolean hasHessian() {
    return Double.isFinite(kernels.cost(Kernels.Call.HESSIAN));
  }

  Scheme scheme(Tuning tuning) {
    return switch (tuning.algorithm) {
      case MCRMHMC -> new RiemannScheme(this, tuning);
      case TRANSPORT -> new TransportScheme(this, tuning);
      default -> new EuclideanScheme(this, tuning);
    };
  }

  /** Returns the counted nanoseconds of a call, with the sampler's own passes over the vectors. */
  double cost(Kernels.Call call) {
    return kernels.cost(call) + 50 + problem.dimension();
  }

  static double factorCost(Plan plan) {
    return 0.1 * plan.flops() + 3.0 * plan.factorEntries();
  }

  static double solveCost(Plan plan) {
    return 1.5 * plan.factorEntries();
  }
}
