package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.problem.ChainContext;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.Flags;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** MCRMHMC, with its choice of the regularised variables and of u. */
final class RiemannScheme implements Scheme {
  /** The share of steps that are also taken backwards. */
  private static final double SPOT_CHECKED = 0.01;

  /** The typical worst contraction of a trajectory's solves. Failures are too rare to tune by. */
  private static final double CONTRACTION = 0.22;

  /** At this multiple of that contraction, solves are about to fail. */
  private static final double HOPELESS_STRAIN = 3;

  /** A failure wastes a long trajectory, so it counts for more than a rejection. */
  private static final double FAILED_SCORE = -0.5;

  /** Below this many effective draws per draw, the duration grows, by at most a factor a round. */
  private static final double EFFICIENCY = 0.3;

  private static final double GROWTH = 2.5;

  /** A chain can be slow for reasons that no duration mends, so the growth ends here. */
  private static final int MOST_FORCED_STEPS = 200;

  /** Nobody would paste a longer list of u. */
  private static final int MOST_IN_FLAGS = 50;

  private final ChainContext context;
  private final RiemannGeometry geometry;
  private final Plan plan;
  private final ImplicitLeapfrog leapfrog;
  private final ReverseCheck integrator;

  /** It has a metric of its own, so that the integrator's stays where the chain is. */
  private @Nullable PivotSurvey survey;

  RiemannScheme(ChainContext context, RiemannGeometry geometry) {
    this.geometry = geometry;
    this.context = context;
    plan = Regularisation.plan(context, geometry);
    RiemannMetric metric = Regularisation.fastMetric(context, geometry);
    boolean strict = context.settings().checkEveryStep();
    leapfrog =
        new ImplicitLeapfrog(
            metric, ImplicitLeapfrog.TOLERANCE, ImplicitLeapfrog.MAX_ITERATIONS, !strict);
    integrator = new ReverseCheck(leapfrog, strict ? 1 : SPOT_CHECKED);
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    double momentum = context.cost(Call.THIRD_ALONG) + ChainContext.solveCost(plan);
    double position =
        context.cost(Call.HESSIAN)
            + ChainContext.factorCost(plan)
            + 2 * ChainContext.solveCost(plan);
    double force =
        context.cost(Call.GRADIENT)
            + context.cost(Call.THIRD_AGAINST)
            + 2 * ChainContext.factorCost(plan)
            + (1 + Math.min(geometry.u.length, CholeskyMetric.FEW)) * momentum;
    return steps * force + iterations * (momentum + position) / 2;
  }

  @Override
  public String metric() {
    return "modified_cholesky";
  }

  @Override
  public String flags() {
    int dimension = context.problem().dimension();
    int count = geometry.u.length;
    int[] last = IntStream.range(dimension - count, dimension).toArray();
    if (!context.problem().target().isDeclared()
        || count == 0
        || count > MOST_IN_FLAGS
        || !Arrays.equals(geometry.regularised, last)) {
      return "";
    }
    var flags = new StringJoiner(",", " --log-u=", "");
    for (double u : geometry.u) {
      flags.add(Flags.number(Math.log(u)));
    }
    return flags.toString();
  }

  @Override
  public double stepSizeScore(Draw draw) {
    double strain = leapfrog.hardestSolve() / CONTRACTION;
    double ease =
        strain < HOPELESS_STRAIN ? 1 - (1 - RiemannMethod.ACCEPTANCE) * strain * strain : 0;
    boolean failed = draw.failure() != null || integrator.firstUnsolved() != null;
    return failed ? FAILED_SCORE : Math.min(draw.acceptance(), ease);
  }

  /**
   * A large u makes some coordinates so slow that their correlation along a trajectory is lost in
   * noise. Their jumps, which grow with the duration, still show it.
   */
  @Override
  public double leastTime(Tuning tuning) {
    if (geometry.regularisesFew(context.problem())) {
      return Tuning.QUARTER_TURN;
    }
    double efficiency = tuning.efficiency.against(new double[tuning.efficiency.jumps().length]);
    double time = tuning.time * Math.min(Math.sqrt(EFFICIENCY / efficiency), GROWTH);
    return Math.max(Tuning.QUARTER_TURN, Math.min(time, MOST_FORCED_STEPS * tuning.stepSize));
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    if (context.settings().logU() != null) {
      return;
    }
    if (survey == null) {
      survey = new PivotSurvey(Regularisation.metric(context, geometry), geometry.u.length, random);
    }
    survey.add(point.q);
    double[] unsolved = integrator.firstUnsolved();
    if (unsolved != null) {
      survey.blame(unsolved, geometry.u, geometry.uFloor);
    }
  }

  @Override
  public void learn() {
    if (survey != null) {
      Regularisation.update(context, geometry, survey);
    }
  }
}
