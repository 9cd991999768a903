package dev.curvet.warmup;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Frame;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.ModeFinder;
import dev.curvet.dynamics.ModeGuard;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Rotation;
import dev.curvet.dynamics.TransportMap;
import dev.curvet.dynamics.Vectors;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * HMC through the transport map, with a Gaussian fitted to the parameters and a guard on the mode.
 */
final class TransportScheme implements Scheme {
  /** The shares of draws after which a second mode is sought. A probe costs a few draws. */
  private static final double PROBED_IN_WARMUP = 0.05;

  private static final double PROBED_IN_SAMPLING = 0.01;

  /** Searches start up to this many standard deviations away, as far as an outlier may lie. */
  private static final double WIDEST = 100;

  private final Context context;
  private final Tuning tuning;
  private final Rotation integrator;
  private final ModeGuard guard;
  private final Moments moments;
  private final Plan plan;
  private final boolean gaussian;

  TransportScheme(Context context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
    Problem problem = context.problem();
    plan = problem.latentPlan(tuning.order);
    ModeFinder finder = problem.newFinder(context.kernels(), tuning.order);
    gaussian = finder.gaussian();
    var map = new TransportMap(context.kernels(), problem.latentPattern(), finder, tuning.frame);
    map.reframe(tuning.frame, tuning.warp);
    integrator = new Rotation(map);
    guard = new ModeGuard(finder, problem.dimension());
    moments = new Moments(problem.parameters(), true);
  }

  static void begin(Context context, Tuning tuning, Origin origin, UniformRandomProvider random) {
    Problem problem = context.problem();
    if (problem.parameters() > Origin.MAX_PARAMETERS) {
      tuning.ruleOut("the model has more than " + Origin.MAX_PARAMETERS + " parameters");
      return;
    }
    Frame laplace = origin.frame();
    tuning.frame =
        laplace != null ? laplace : MarginalSearch.unitFrame(tuning.position, problem.latents());
    tuning.anchor = origin.anchor().clone();
    tuning.order = problem.latentPlan(new int[0]).order();
    tuning.stepSize = 0.5;
    ModeFinder finder = problem.newFinder(context.kernels(), tuning.order);
    var map = new TransportMap(context.kernels(), problem.latentPattern(), finder, tuning.frame);
    Point mode = map.newPoint();
    Vectors.copy(tuning.anchor, mode.anchor);
    if (laplace != null
        && finder.search(mode.anchor, TransportMap.PATIENT) == null
        && map.follow(mode) == null) {
      new Profiles(map, laplace, mode).fit(tuning);
    }
    double[] anchor = tuning.anchor.clone();
    int latent =
        finder.search(anchor, TransportMap.PATIENT) == null ? survey(finder, anchor, random) : -1;
    if (latent >= 0) {
      tuning.objection = secondMode(problem, latent);
    }
  }

  /** Probes at every distance, and returns the latent that a second mode moves most, or -1. */
  static int survey(ModeFinder finder, double[] anchor, UniformRandomProvider random) {
    var guard = new ModeGuard(finder, anchor.length);
    for (double spread = 2; spread <= WIDEST; spread *= 1.4) {
      int latent = guard.probe(anchor, spread, random);
      if (latent >= 0) {
        return latent;
      }
    }
    return -1;
  }

  private static String secondMode(Problem problem, int latent) {
    return "the latents have more than one mode given the parameters ("
        + problem.name(latent)
        + " differs most)";
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    double newton =
        context.cost(Call.LATENT_NEWTON) + Context.factorCost(plan) + Context.solveCost(plan);
    double gradient =
        context.cost(Call.GRADIENT)
            + context.cost(Call.LATENT_THIRD_AGAINST)
            + (gaussian ? 1 : 2) * context.cost(Call.HESSIAN_TIMES)
            + 2 * Context.factorCost(plan)
            + 3 * Context.solveCost(plan);
    return steps * gradient + iterations * newton;
  }

  @Override
  public String metric() {
    return "transport";
  }

  /** A gross energy error marks a corner that the map misses, where longer steps would diverge. */
  @Override
  public double comfort(Draw draw) {
    return draw.acceptance() < 0.1 ? -2 : draw.acceptance();
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    moments.add(point.q, point.force, context.problem().latents());
  }

  @Override
  public void learn() {
    tuning.frame = moments.refine(tuning.frame);
  }

  @Override
  public String audit(Point point, Draw draw, boolean warmingUp, UniformRandomProvider random) {
    if (random.nextDouble() >= (warmingUp ? PROBED_IN_WARMUP : PROBED_IN_SAMPLING)) {
      return "";
    }
    int latent = guard.probe(point.anchor, Math.pow(WIDEST, random.nextDouble()), random);
    if (latent < 0) {
      return "";
    }
    tuning.objection = secondMode(context.problem(), latent);
    return tuning.objection;
  }
}
