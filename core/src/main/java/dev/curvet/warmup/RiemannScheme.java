package dev.curvet.warmup;

import dev.curvet.dynamics.CholeskyMetric;
import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Failure;
import dev.curvet.dynamics.Frame;
import dev.curvet.dynamics.ImplicitLeapfrog;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.ReverseCheck;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** MCRMHMC, with its choice of the regularised variables and of u. */
final class RiemannScheme implements Scheme {
  static final double ACCEPTANCE = 0.85;

  private static final double SPOT_CHECKED = 0.01;

  /** The typical worst contraction of a trajectory's solves. Failures are too rare to tune by. */
  private static final double CONTRACTION = 0.22;

  /** So many draws must show a parameter's pivot safely positive before it is trusted. */
  private static final int PROOF = 40;

  private static final int MOST_IN_FLAGS = 50;

  private final Context context;
  private final Tuning tuning;
  private final Plan plan;
  private final CholeskyMetric metric;
  private final ImplicitLeapfrog leapfrog;
  private final ReverseCheck integrator;

  /** It has a metric of its own, so that the integrator's stays where the chain is. */
  private @Nullable PivotSurvey survey;

  RiemannScheme(Context context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
    plan = Regularisation.plan(context, tuning);
    metric = Regularisation.metric(context, tuning);
    boolean strict = context.settings().checkEveryStep();
    leapfrog =
        new ImplicitLeapfrog(
            metric, ImplicitLeapfrog.TOLERANCE, ImplicitLeapfrog.MAX_ITERATIONS, !strict);
    integrator = new ReverseCheck(leapfrog, strict ? 1 : SPOT_CHECKED);
  }

  static void begin(Context context, Tuning tuning, Origin origin, UniformRandomProvider random) {
    Problem problem = context.problem();
    tuning.stepSize = 0.5 * Math.pow(problem.dimension(), -0.25);
    Regularisation.begin(context, tuning, random);
    Frame laplace = origin.frame();
    CholeskyMetric metric = Regularisation.metric(context, tuning);
    if (laplace != null && metric.moveTo(tuning.position) == null) {
      // A parameter moves at the speed √(G⁻¹)_jj, and has its marginal spread to cross.
      double[] speeds = new double[problem.dimension()];
      metric.factor().inverseDiagonal(speeds);
      for (int j = 0; j < laplace.size(); j++) {
        double crossing = Math.sqrt(laplace.covariance(j, j) / speeds[problem.latents() + j]);
        tuning.time = Math.max(tuning.time, Math.PI / 2 * crossing);
      }
    }
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    double momentum = context.cost(Call.THIRD_ALONG) + Context.solveCost(plan);
    double position =
        context.cost(Call.HESSIAN) + Context.factorCost(plan) + 2 * Context.solveCost(plan);
    double force =
        context.cost(Call.GRADIENT)
            + context.cost(Call.THIRD_AGAINST)
            + 2 * Context.factorCost(plan)
            + (1 + Math.min(tuning.u.length, 12)) * momentum;
    return steps * force + iterations * (momentum + position) / 2;
  }

  @Override
  public String metric() {
    return "modified_cholesky";
  }

  @Override
  public String flags() {
    int dimension = context.problem().dimension();
    int count = tuning.u.length;
    int[] last = IntStream.range(dimension - count, dimension).toArray();
    if (count == 0 || count > MOST_IN_FLAGS || !Arrays.equals(tuning.regularised, last)) {
      return "";
    }
    var flags = new StringJoiner(",", " --log-u=", "");
    for (double u : tuning.u) {
      flags.add(Flags.number(Math.log(u)));
    }
    return flags.toString();
  }

  @Override
  public double comfort(Draw draw) {
    double strain = leapfrog.hardestSolve() / CONTRACTION;
    double ease = strain < 3 ? 1 - (1 - ACCEPTANCE) * strain * strain : 0;
    return draw.failure() != null ? -0.5 : Math.min(draw.acceptance(), ease);
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    if (context.settings().logU() != null) {
      return;
    }
    if (survey == null) {
      survey = new PivotSurvey(Regularisation.metric(context, tuning), tuning.u.length);
    }
    survey.add(point.q, random);
    if (draw.failure() == Failure.NO_CONVERGENCE) {
      survey.blame(integrator.lastStart(), tuning.uFloor, random);
    }
  }

  @Override
  public void learn() {
    if (survey == null) {
      return;
    }
    Regularisation.update(tuning, survey);
    // Only leading parameters become trusted: that leaves G as it is, and --log-u can express it.
    int proven = 0;
    boolean mayTrust = survey.size() >= PROOF && !tuning.demoted;
    while (mayTrust && proven < tuning.u.length - 1 && survey.safelyPositive(proven)) {
      proven++;
    }
    Regularisation.trustFirst(context, tuning, proven);
  }

  @Override
  public String audit(Point point, Draw draw, boolean warmingUp, UniformRandomProvider random) {
    int variable = metric.badVariable();
    if (draw.failure() != Failure.BAD_PIVOT
        || context.settings().logU() != null
        || !integrator.failsInSmallerSteps(draw.stepSize())) {
      return "";
    }
    tuning.position = point.x.clone();
    Regularisation.distrust(context, tuning, variable, random);
    return "the density is not log-concave in "
        + context.problem().name(variable)
        + ", whose pivot was trusted";
  }
}
