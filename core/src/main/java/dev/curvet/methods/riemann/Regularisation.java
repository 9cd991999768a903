package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Shift;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.tuning.UnsuitedMethodException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Decides which variables MCRMHMC regularises, in which order, and with what u. */
final class Regularisation {
  /** After so many latents have failed one by one, all are regularised. */
  private static final int SINGLE_LATENTS = 3;

  /** A smaller u speeds its variable up, which changes the need. A few passes settle it. */
  private static final int PASSES = 4;

  /** Each survey takes a few random directions, so one alone is noisy. */
  private static final int SURVEYS = 3;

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

  /**
   * Regularises what the user asked for, or else the parameters and whatever fails at the start.
   */
  static void begin(
      ChainContext context,
      RiemannGeometry geometry,
      double[] position,
      UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    int dimension = problem.dimension();
    double[] logU = context.settings().logU();
    if (logU == null) {
      assign(context, geometry, IntStream.range(problem.latents(), dimension).toArray());
      measure(context, geometry, position, random);
      return;
    }
    if (logU.length > dimension) {
      throw new IllegalArgumentException(
          "log u has "
              + logU.length
              + " values, but the model has only "
              + dimension
              + " variables");
    }
    assign(context, geometry, IntStream.range(dimension - logU.length, dimension).toArray());
    geometry.u = Arrays.stream(logU).map(Math::exp).toArray();
    CholeskyMetric metric = metric(context, geometry);
    if (metric.moveTo(position) == Rejection.BAD_PIVOT) {
      throw new UnsuitedMethodException(
          "the pivot of "
              + problem.name(metric.badVariable())
              + " is not positive at the start, yet log u"
              + " leaves it trusted: give log u for more variables, or let it be tuned");
    }
  }

  private static void assign(ChainContext context, RiemannGeometry geometry, int[] regularised) {
    geometry.regularised = regularised;
    geometry.uFloor = new double[regularised.length];
    geometry.order = new int[0];
    geometry.order = plan(context, geometry).order();
  }

  /** Sets every u from the pivots at the current position, starting from a safe excess. */
  private static void measure(
      ChainContext context,
      RiemannGeometry geometry,
      double[] position,
      UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    double[] values = new double[problem.pattern().entryCount()];
    context.kernels().negativeHessian(position, values);
    double[] diagonal = new Shift(problem.pattern(), problem.dimension()).magnitudes(values);
    geometry.u = Arrays.stream(geometry.regularised).mapToDouble(i -> diagonal[i]).toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      CholeskyMetric metric = metric(context, geometry);
      if (metric.moveTo(position) == Rejection.BAD_PIVOT) {
        distrust(context, geometry, metric.badVariable(), position, random);
        return;
      }
      var survey = new PivotSurvey(metric, geometry.u.length);
      for (int repeat = 0; repeat < SURVEYS; repeat++) {
        survey.add(position, random);
      }
      update(geometry, survey);
    }
  }

  static void update(RiemannGeometry geometry, PivotSurvey survey) {
    for (int j = 0; j < geometry.u.length; j++) {
      double need = survey.need(j);
      if (need > 0 && Double.isFinite(need)) {
        geometry.u[j] = Math.max(need, geometry.uFloor[j]);
      }
    }
  }

  /** Moves the first regularised variables into the trusted block. */
  static void trustFirst(ChainContext context, RiemannGeometry geometry, int count) {
    if (count > 0) {
      geometry.u = Arrays.copyOfRange(geometry.u, count, geometry.u.length);
      double[] floors = Arrays.copyOfRange(geometry.uFloor, count, geometry.uFloor.length);
      assign(
          context,
          geometry,
          Arrays.copyOfRange(geometry.regularised, count, geometry.regularised.length));
      geometry.uFloor = floors;
    }
  }

  /** Moves a variable whose pivot failed into the regularised block. */
  static void distrust(
      ChainContext context,
      RiemannGeometry geometry,
      int variable,
      double[] position,
      UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    int latents = problem.latents();
    int[] failed =
        IntStream.concat(Arrays.stream(geometry.regularised), IntStream.of(variable))
            .filter(i -> i < latents)
            .sorted()
            .toArray();
    if (failed.length > SINGLE_LATENTS) {
      failed = problem.latentPlan(new int[0]).order(); // their declared order could fill the factor
    }
    geometry.demoted = true;
    IntStream parameters = IntStream.range(latents, problem.dimension());
    assign(context, geometry, IntStream.concat(Arrays.stream(failed), parameters).toArray());
    measure(context, geometry, position, random);
  }
}
