package dev.curvet.methods.transport;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.UnsuitedMethodException;
import org.apache.commons.rng.UniformRandomProvider;

/** HMC through the transport map, whose map of the parameters it learns. */
final class TransportScheme implements Scheme {

  /** A trajectory accepted less often than this had a gross error, and scores far below zero. */
  private static final double GROSS = 0.1;

  private static final double GROSS_SCORE = -2;

  /** A chain that began at no mode has found the centre by the end of this round. */
  private static final int SETTLED = 2;

  private final ChainContext context;

  private final TransportGeometry geometry;
  private final int round;
  private final Rotation integrator;
  private final boolean frozen;
  private final ParameterFrame.Learner learner;
  private final TransportMap map;
  private final Plan plan;

  /** The mean of the modes met, from which the next round predicts them. */
  private final double[] meanAnchor;

  private int observed;

  TransportScheme(ChainContext context, TransportGeometry geometry, int round) {
    this.round = round;
    this.geometry = geometry;
    this.context = context;

    AnalysedTarget problem = context.problem();
    plan = problem.latentPlan(geometry.order());
    learner = geometry.frame.newLearner(problem);
    map = geometry.newMap(context, learner.map());

    integrator = new Rotation(map);
    frozen = map.freeze(geometry.anchor);
    meanAnchor = new double[problem.dimension()];
  }

  @Override
  public void enter(double[] x, Point point) {
    if (!frozen || integrator.enter(x, point) != null) {
      throw new UnsuitedMethodException("the latents have no Hessian at the start");
    }
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    return steps * (stepCost(context, plan) + learner.cost())
        + (double) iterations * newtonCost(context, plan);
  }

  /** Returns the counted nanoseconds of a step, but for its search for the mode. */
  static double stepCost(ChainContext context, Plan plan) {
    if (context.problem().latents() == 0) {
      return context.cost(Call.GRADIENT);
    }
    return context.cost(Call.GRADIENT)
        + context.cost(Call.LATENT_THIRD_AGAINST)
        + (context.problem().target().hasGaussianLatents() ? 1 : 2)
            * context.cost(Call.HESSIAN_TIMES)
        + 2 * ChainContext.factorCost(plan)
        + 3 * ChainContext.solveCost(plan);
  }

  static double newtonCost(ChainContext context, Plan plan) {
    return context.problem().latents() == 0
        ? 0
        : context.cost(Call.LATENT_NEWTON)
            + ChainContext.factorCost(plan)
            + ChainContext.solveCost(plan);
  }

  @Override
  public String metric() {
    return "transport";
  }

  /** A gross energy error marks a corner that the map misses, where longer steps would diverge. */
  @Override
  public double stepSizeScore(Draw draw) {
    return draw.acceptance() < GROSS ? GROSS_SCORE : draw.acceptance();
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    learner.observe(point, map);
    observed++;
    for (int i = 0; i < meanAnchor.length; i++) {
      meanAnchor[i] += (point.anchor[i] - meanAnchor[i]) / observed;
    }
  }

  @Override
  public void learn() {
    geometry.frame = learner.learn();
    if (observed > 0
        && Double.isFinite(
            context.kernels().logDensity(meanAnchor, new double[meanAnchor.length]))) {
      geometry.anchor = meanAnchor;
      if (round == SETTLED && geometry.frame instanceof LayeredFrame) {
        geometry.fitSkew(context);
      }
    }
  }
}
