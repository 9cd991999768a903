package dev.curvet.warmup;

import dev.curvet.dynamics.CholeskyMetric;
import dev.curvet.dynamics.Failure;
import dev.curvet.dynamics.Shift;
import dev.curvet.sparse.internal.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Decides which variables MCRMHMC regularises, in which order, and with what u. */
final class Regularisation {
  /** After so many latents have failed one by one, all are regularised. */
  private static final int SINGLE_LATENTS = 3;

  private Regularisation() {}

  static Plan plan(Context context, Tuning tuning) {
    return context.problem().plan(context.problem().dimension(), tuning.regularised, tuning.order);
  }

  static CholeskyMetric metric(Context context, Tuning tuning) {
    return new CholeskyMetric(
        context.kernels(),
        context.problem().pattern(),
        plan(context, tuning).newFactor(),
        tuning.regularised,
        tuning.u.clone());
  }

  /**
   * Regularises what the user asked for, or else the parameters and whatever fails at the start.
   */
  static void begin(Context context, Tuning tuning, UniformRandomProvider random) {
    Problem problem = context.problem();
    int dimension = problem.dimension();
    double[] logU = context.settings().logU();
    if (logU == null) {
      assign(context, tuning, IntStream.range(problem.latents(), dimension).toArray());
      measure(context, tuning, random);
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
    assign(context, tuning, IntStream.range(dimension - logU.length, dimension).toArray());
    tuning.u = Arrays.stream(logU).map(Math::exp).toArray();
    CholeskyMetric metric = metric(context, tuning);
    if (metric.moveTo(tuning.position) == Failure.BAD_PIVOT) {
      tuning.ruleOut(
          "the pivot of "
              + problem.name(metric.badVariable())
              + " is not positive at the start, yet log u"
              + " leaves it trusted: give log u for more variables, or let it be tuned");
    }
  }

  private static void assign(Context context, Tuning tuning, int[] regularised) {
    tuning.regularised = regularised;
    tuning.uFloor = new double[regularised.length];
    tuning.order = new int[0];
    tuning.order = plan(context, tuning).order();
  }

  /** Sets every u from the pivots at the current position, starting from a safe excess. */
  private static void measure(Context context, Tuning tuning, UniformRandomProvider random) {
    Problem problem = context.problem();
    double[] values = new double[problem.pattern().entryCount()];
    context.kernels().negativeHessian(tuning.position, values);
    double[] diagonal = new Shift(problem.pattern(), problem.dimension()).magnitudes(values);
    tuning.u = Arrays.stream(tuning.regularised).mapToDouble(i -> diagonal[i]).toArray();
    for (int pass = 0; pass < 4; pass++) {
      CholeskyMetric metric = metric(context, tuning);
      if (metric.moveTo(tuning.position) == Failure.BAD_PIVOT) {
        distrust(context, tuning, metric.badVariable(), random);
        return;
      }
      var survey = new PivotSurvey(metric, tuning.u.length);
      for (int repeat = 0; repeat < 3; repeat++) {
        survey.add(tuning.position, random);
      }
      update(tuning, survey);
    }
  }

  static void update(Tuning tuning, PivotSurvey survey) {
    for (int j = 0; j < tuning.u.length; j++) {
      double need = survey.need(j);
      if (need > 0 && Double.isFinite(need)) {
        tuning.u[j] = Math.max(need, tuning.uFloor[j]);
      }
    }
  }

  /** Moves the first regularised variables into the trusted block. */
  static void trustFirst(Context context, Tuning tuning, int count) {
    if (count > 0) {
      tuning.u = Arrays.copyOfRange(tuning.u, count, tuning.u.length);
      double[] floors = Arrays.copyOfRange(tuning.uFloor, count, tuning.uFloor.length);
      assign(
          context,
          tuning,
          Arrays.copyOfRange(tuning.regularised, count, tuning.regularised.length));
      tuning.uFloor = floors;
    }
  }

  /** Moves a variable whose pivot failed into the regularised block. */
  static void distrust(Context context, Tuning tuning, int variable, UniformRandomProvider random) {
    Problem problem = context.problem();
    int latents = problem.latents();
    int[] failed =
        IntStream.concat(Arrays.stream(tuning.regularised), IntStream.of(variable))
            .filter(i -> i < latents)
            .sorted()
            .toArray();
    if (failed.length > SINGLE_LATENTS) {
      failed = problem.latentPlan(new int[0]).order(); // their declared order could fill the factor
    }
    tuning.demoted = true;
    IntStream parameters = IntStream.range(latents, problem.dimension());
    assign(context, tuning, IntStream.concat(Arrays.stream(failed), parameters).toArray());
    measure(context, tuning, random);
  }
}
