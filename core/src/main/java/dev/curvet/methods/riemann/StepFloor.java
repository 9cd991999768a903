package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Point;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Keeps the step size from collapsing, by raising u until steps of a useful size converge.
 *
 * <p>Along a chain of regularised pivots, one that nears zero throws the next far below it, so the
 * pivot that moves fastest is not the one at fault. The remedy is common to all: u of at least some
 * share of the Hessian's diagonal. As that share grows, the metric becomes constant.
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
  private static final double LAST_SHARE = 1e3;

  /** At this share a pivot is all but constant, and more would only slow its variable. */
  private static final double FULL_SHARE = 4;

  /** The curvature of log-concave latents varies widely, so their floor is far lower. */
  private static final double PROVED_SHARE = 1.0 / 16;

  /** Whose u is raised. */
  private enum Suspects {
    PROVED,
    OTHERS,
    ALL
  }

  private StepFloor() {}

  /** Raises u as far as these positions need. If no u serves, the fault lies elsewhere. */
  static void secure(
      ChainContext context,
      RiemannGeometry geometry,
      List<double[]> positions,
      UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    // Among a few parameters the fastest pivot is the one at fault, which PivotSurvey finds.
    if (geometry.regularisesFew(problem) || converges(context, geometry, positions, random)) {
      return;
    }
    double[] given = geometry.u.clone();
    double[] least = new double[given.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] x : positions) {
      double[] diagonal = diagonal(context, x);
      Arrays.setAll(least, j -> Math.min(least[j], diagonal[geometry.regularised[j]]));
    }
    // Leading latents that are regularised despite a proof have tails in which the curvature dies.
    boolean tails =
        Regularisation.isProved(problem, geometry.regularised[0])
            && PivotOrder.latentsLead(problem, geometry.order);
    for (Suspects suspects : List.of(tails ? Suspects.PROVED : Suspects.OTHERS, Suspects.ALL)) {
      boolean secured = false;
      double last = suspects == Suspects.ALL ? LAST_SHARE : FULL_SHARE;
      for (double share = FIRST_SHARE; secured || share <= last; share *= 2) {
        for (int j = 0; j < given.length; j++) {
          boolean proved = Regularisation.isProved(problem, geometry.regularised[j]);
          double floor =
              proved
                  ? share * Math.max(given[j], PROVED_SHARE * least[j])
                  : Math.min(share, FULL_SHARE) * least[j];
          boolean spared = suspects == (proved ? Suspects.OTHERS : Suspects.PROVED);
          geometry.u[j] = spared ? given[j] : Math.max(given[j], floor);
        }
        if (secured) {
          return; // one doubling further, since the draws miss the hardest places
        }
        secured = converges(context, geometry, positions, random);
      }
    }
    geometry.u = given;
  }

  /** Returns the size of each element of the Hessian's diagonal. */
  static double[] diagonal(ChainContext context, double[] x) {
    Pattern pattern = context.problem().pattern();
    double[] values = new double[pattern.entryCount()];
    context.kernels().negativeHessian(x, values);
    double[] diagonal = new double[pattern.size()];
    for (int k = 0; k < values.length; k++) {
      diagonal[pattern.row(k)] += pattern.row(k) == pattern.column(k) ? values[k] : 0;
    }
    Arrays.setAll(diagonal, i -> Math.abs(diagonal[i]));
    return diagonal;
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
