package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Shift;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Rejection;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Keeps the step size from collapsing, by raising u until steps of a useful size converge.
 *
 * <p>Along a chain of regularised pivots, one that nears zero throws the next far below it, so the
 * pivot that moves fastest is not the one at fault. The remedy is common to all: u of at least some
 * share of the Hessian's diagonal. As that share grows the metric becomes constant, so the search
 * ends.
 */
final class StepFloor {
  /** The step that must converge, over the paper's rule of thumb. */
  private static final double USEFUL = 0.25;

  /** A solve that contracts by more in its first iteration is near failure. */
  private static final double CONTRACTION = 0.3;

  /** Short trajectories that are tried, of which one may fail. */
  static final int TRIALS = 12;

  private static final int STEPS = 8;
  private static final double FIRST_SHARE = 1.0 / 64;
  private static final double LAST_SHARE = 1e6;

  /** The draws miss the hardest places, so u goes this far past what they need. */
  private static final double MARGIN = 2;

  /** Log-concave latents seldom are at fault, and lose most by a floor, so theirs is far lower. */
  private static final double PROVED_SHARE = 1.0 / 16;

  private StepFloor() {}

  /** Raises u as far as these positions need, and returns false if no u serves. */
  static boolean secure(
      ChainContext context,
      RiemannGeometry geometry,
      List<double[]> positions,
      UniformRandomProvider random) {
    if (converges(context, geometry, positions, random)) {
      return true;
    }
    double[] given = geometry.u.clone();
    double[] least = new double[given.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] x : positions) {
      double[] diagonal = diagonal(context, x);
      for (int j = 0; j < least.length; j++) {
        int variable = geometry.regularised[j];
        double weight = Regularisation.isProved(context.problem(), variable) ? PROVED_SHARE : 1;
        least[j] = Math.min(least[j], weight * diagonal[variable]);
      }
    }
    for (double share = FIRST_SHARE; share < LAST_SHARE; share *= 2) {
      raise(given, share, least, geometry.u);
      if (converges(context, geometry, positions, random)) {
        raise(given, MARGIN * share, least, geometry.u);
        return true;
      }
    }
    geometry.u = given;
    return false;
  }

  /** Returns the size of each element of the Hessian's diagonal. */
  static double[] diagonal(ChainContext context, double[] x) {
    AnalysedTarget problem = context.problem();
    double[] values = new double[problem.pattern().entryCount()];
    context.kernels().negativeHessian(x, values);
    return new Shift(problem.pattern(), problem.dimension()).magnitudes(values);
  }

  private static void raise(double[] given, double share, double[] floors, double[] u) {
    Arrays.setAll(u, j -> Math.max(given[j], share * floors[j]));
  }

  private static boolean converges(
      ChainContext context,
      RiemannGeometry geometry,
      List<double[]> positions,
      UniformRandomProvider random) {
    double size = USEFUL * RiemannMethod.referenceStep(context.problem().dimension());
    var integrator = new ImplicitLeapfrog(Regularisation.metric(context, geometry));
    Point point = integrator.newPoint();
    int failures = 0;
    for (int trial = 0; trial < TRIALS && failures < 2; trial++) {
      if (integrator.enter(positions.get(trial % positions.size()), point) != null) {
        return false;
      }
      integrator.refresh(point, random);
      Rejection failure = null;
      for (int step = 0; step < STEPS && failure == null; step++) {
        failure = integrator.step(point, size);
      }
      // An edge of the support says nothing of u.
      boolean strained = integrator.hardestSolve() > CONTRACTION;
      failures += strained || failure == Rejection.NO_CONVERGENCE ? 1 : 0;
    }
    return failures < 2;
  }
}
