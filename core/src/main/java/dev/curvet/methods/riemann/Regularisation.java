package dev.curvet.methods.riemann;

import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.start.StartingPoint;
import dev.curvet.target.internal.LatentKind;
import dev.curvet.tuning.UnsuitedMethodException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Decides which variables MCRMHMC regularises, and with what u. Only a proof makes a pivot trusted,
 * since the region where a trusted pivot fails would be missing from the draws.
 */
final class Regularisation {
  /** A smaller u speeds its variable up, which changes the need. A few passes settle it. */
  private static final int PASSES = 4;

  /** Each survey takes a few random directions, so one alone is noisy. */
  private static final int SURVEYS = 3;

  /**
   * A pivot may be fast only because an earlier one needs more u, so no u rises by more at once.
   */
  private static final double RISE = 10;

  private static final double FALL = 2;

  /** A curvature has died away if, so many standard deviations out, only this share is left. */
  private static final double FAR = 10;

  private static final double DEAD = 1e-3;

  /** At this share of a pivot, u changes it by a thousandth. */
  private static final double UNFELT = 0.25;

  /** A proved pivot whose logarithm changes at less than this rate does not limit the step. */
  private static final double SLOW = 2;

  /** Unproved latents that are all this slow, in so many draws, get this share of their pivots. */
  private static final double QUIET = 1;

  private static final int ENOUGH_DRAWS = 15;
  private static final double IDLE = 0.01;

  private Regularisation() {}

  static Plan plan(ChainContext context, RiemannGeometry geometry) {
    return context
        .problem()
        .plan(context.problem().dimension(), geometry.regularised, geometry.order);
  }

  static CholeskyMetric metric(ChainContext context, RiemannGeometry geometry) {
    return new CholeskyMetric(
        context.kernels(),
        context.problem().pattern(),
        plan(context, geometry).newFactor(),
        geometry.regularised,
        geometry.u.clone());
  }

  /** Returns the same metric, by the fastest way to compute it. */
  static RiemannMetric fastMetric(ChainContext context, RiemannGeometry geometry) {
    if (!geometry.quiet) {
      return metric(context, geometry);
    }
    int latents = context.problem().latents();
    var trusting = new RiemannGeometry();
    trusting.order = geometry.order;
    trusting.regularised = Arrays.copyOfRange(geometry.regularised, latents, geometry.u.length);
    trusting.u = Arrays.copyOfRange(geometry.u, latents, geometry.u.length);
    return new ShortcutMetric(
        metric(context, trusting), metric(context, geometry), Arrays.copyOf(geometry.u, latents));
  }

  /** Fills in the first geometry, and returns a position at which its metric is finite. */
  static double[] begin(
      ChainContext context,
      RiemannGeometry geometry,
      StartingPoint start,
      UniformRandomProvider random) {
    double[] logU = context.settings().logU();
    if (logU != null) {
      asGiven(context, geometry, logU, start.position());
      return start.position();
    }
    AnalysedTarget problem = context.problem();
    geometry.order = PivotOrder.of(problem);
    boolean safe =
        PivotOrder.latentsLead(problem, geometry.order) && areFirm(context, start.anchor());
    for (int trusted : new int[] {safe ? problem.latents() : 0, 0}) {
      for (double[] position : List.of(start.position(), start.anchor())) {
        geometry.regularised = Arrays.copyOfRange(geometry.order, trusted, problem.dimension());
        geometry.uFloor = new double[geometry.regularised.length];
        if (measure(context, geometry, position, start.anchor(), random)) {
          return position;
        }
      }
    }
    throw new UnsuitedMethodException("the Hessian is not finite at the start");
  }

  /**
   * Returns whether the latents are proved log-concave, with a curvature that lasts into both
   * tails. In an exponential tail it is positive, but so small that the metric is useless.
   */
  private static boolean areFirm(ChainContext context, double[] mode) {
    AnalysedTarget problem = context.problem();
    if (problem.target().kind() != LatentKind.LOG_CONCAVE) {
      return problem.target().kind() == LatentKind.GAUSSIAN;
    }
    double[] central = StepFloor.diagonal(context, mode);
    for (int side = -1; side <= 1; side += 2) {
      double[] x = mode.clone();
      for (int i = 0; i < problem.latents(); i++) {
        x[i] += side * FAR / Math.sqrt(central[i]);
      }
      double[] far = StepFloor.diagonal(context, x);
      if (IntStream.range(0, problem.latents()).anyMatch(i -> far[i] < DEAD * central[i])) {
        return false;
      }
    }
    return true;
  }

  private static void asGiven(
      ChainContext context, RiemannGeometry geometry, double[] logU, double[] position) {
    AnalysedTarget problem = context.problem();
    int dimension = problem.dimension();
    if (logU.length > dimension) {
      throw new IllegalArgumentException(
          "log u has "
              + logU.length
              + " values, but the model has only "
              + dimension
              + " variables");
    }
    geometry.regularised = IntStream.range(dimension - logU.length, dimension).toArray();
    geometry.uFloor = new double[logU.length];
    geometry.u = Arrays.stream(logU).map(Math::exp).toArray();
    geometry.order = plan(context, geometry).order();
    CholeskyMetric metric = metric(context, geometry);
    if (metric.moveTo(position) == Rejection.BAD_PIVOT) {
      throw new UnsuitedMethodException(
          "the pivot of "
              + problem.name(metric.badVariable())
              + " is not positive at the start, yet log u"
              + " leaves it trusted: give log u for more variables, or let it be tuned");
    }
  }

  /** Sets every u from the pivots at two positions, starting from a safe excess. */
  private static boolean measure(
      ChainContext context,
      RiemannGeometry geometry,
      double[] position,
      double[] mode,
      UniformRandomProvider random) {
    double[] here = StepFloor.diagonal(context, position);
    double[] there = StepFloor.diagonal(context, mode);
    geometry.u =
        Arrays.stream(geometry.regularised)
            .mapToDouble(i -> there[i] > here[i] ? there[i] : here[i])
            .toArray();
    Arrays.setAll(geometry.u, j -> geometry.u[j] > 0 ? geometry.u[j] : 1);
    StepFloor.secure(context, geometry, List.of(position), random);
    if (metric(context, geometry).moveTo(position) != null) {
      return false;
    }
    for (int pass = 0; pass < PASSES; pass++) {
      var survey = new PivotSurvey(metric(context, geometry), geometry.u.length, random);
      survey.add(mode);
      for (int repeat = 0; repeat < SURVEYS; repeat++) {
        survey.add(position);
      }
      update(context, geometry, survey);
    }
    return true;
  }

  /** Returns whether the density is proved log-concave in this variable, with the other latents. */
  static boolean isProved(AnalysedTarget problem, int variable) {
    return variable < problem.latents() && problem.target().kind() != LatentKind.UNPROVED;
  }

  /** Sets every u from the survey's draws. */
  static void update(ChainContext context, RiemannGeometry geometry, PivotSurvey survey) {
    if (survey.size() == 0) {
      return;
    }
    for (int j = 0; j < geometry.u.length; j++) {
      double need = survey.need(j);
      if (isProved(context.problem(), geometry.regularised[j])) {
        // Draws that all lie in a tail show no need, so such a u falls slowly.
        need =
            Math.max(
                survey.keepsClear(j, SLOW) ? UNFELT * survey.leastPivot(j) : need,
                geometry.u[j] / FALL);
      }
      if (need > 0 && Double.isFinite(need)) {
        geometry.u[j] = Math.max(Math.min(need, RISE * geometry.u[j]), geometry.uFloor[j]);
      }
    }
    AnalysedTarget problem = context.problem();
    geometry.quiet =
        geometry.u.length == problem.dimension()
            && problem.target().kind() == LatentKind.UNPROVED
            && survey.size() >= ENOUGH_DRAWS
            && PivotOrder.latentsLead(problem, geometry.order)
            && IntStream.range(0, problem.latents()).allMatch(j -> survey.keepsClear(j, QUIET));
    for (int j = 0; geometry.quiet && j < problem.latents(); j++) {
      geometry.u[j] = IDLE * survey.leastPivot(j);
    }
    StepFloor.secure(context, geometry, survey.positions(), survey.random());
  }
}
