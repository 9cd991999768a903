package dev.curvet.methods.riemann;

import dev.curvet.laplace.StartingPoint;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.internal.Plan;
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

  /** So many draws must show that log-concave latents need no u. */
  static final int ENOUGH_DRAWS = 15;

  /** At this share of a pivot, u changes it by a thousandth. */
  private static final double UNFELT = 0.25;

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
    boolean gaussian =
        problem.target().kind() == LatentKind.GAUSSIAN
            && PivotOrder.latentsLead(problem, geometry.order);
    // A log-concave latent may still need u, where its curvature dies away in a tail.
    for (int trusted : new int[] {gaussian ? problem.latents() : 0, 0}) {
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
    if (!StepFloor.secure(context, geometry, List.of(position), random)) {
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

  private static void update(ChainContext context, RiemannGeometry geometry, PivotSurvey survey) {
    if (survey.size() == 0) {
      return;
    }
    for (int j = 0; j < geometry.u.length; j++) {
      boolean clear = isProved(context.problem(), geometry.regularised[j]) && survey.keepsClear(j);
      double need = clear ? UNFELT * survey.leastPivot(j) : survey.need(j);
      if (need > 0 && Double.isFinite(need)) {
        geometry.u[j] = Math.max(need, geometry.uFloor[j]);
      }
    }
    StepFloor.secure(context, geometry, survey.positions(), survey.random());
  }

  /** Sets every u from a round's draws, and trusts proved latents that turn out to need none. */
  static void learn(ChainContext context, RiemannGeometry geometry, PivotSurvey survey) {
    AnalysedTarget problem = context.problem();
    int latents = problem.latents();
    int count = geometry.u.length;
    update(context, geometry, survey);
    if (count == problem.dimension()
        && survey.size() >= ENOUGH_DRAWS
        && IntStream.range(0, latents)
            .allMatch(j -> isProved(problem, geometry.regularised[j]) && survey.keepsClear(j))) {
      geometry.regularised = Arrays.copyOfRange(geometry.regularised, latents, count);
      geometry.u = Arrays.copyOfRange(geometry.u, latents, count);
      geometry.uFloor = Arrays.copyOfRange(geometry.uFloor, latents, count);
    }
  }
}
