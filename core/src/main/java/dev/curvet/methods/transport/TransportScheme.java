package dev.curvet.methods.transport;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.ModeGuard;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.GaussianFit;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.UnsuitedMethodException;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * HMC through the transport map, with a Gaussian fitted to the parameters and a guard on the mode.
 */
final class TransportScheme implements Scheme {
  /** The shares of draws after which a second mode is sought. A probe costs a few draws. */
  private static final double PROBED_IN_WARMUP = 0.05;

  private static final double PROBED_IN_SAMPLING = 0.01;

  /** A trajectory accepted less often than this had a gross error, and scores far below zero. */
  private static final double GROSS = 0.1;

  private static final double GROSS_SCORE = -2;

  private final ChainContext context;
  private final Tuning tuning;
  private final TransportGeometry geometry;
  private final Rotation integrator;
  private final ModeGuard guard;
  private final GaussianFit moments;
  private final Plan plan;
  private final boolean gaussian;

  TransportScheme(ChainContext context, Tuning tuning, TransportGeometry geometry) {
    this.geometry = geometry;
    this.context = context;
    this.tuning = tuning;
    AnalysedTarget problem = context.problem();
    plan = problem.latentPlan(geometry.order());
    TransportMap map = geometry.newMap(context);
    ModeFinder finder = map.finder();
    gaussian = finder.gaussian();
    integrator = new Rotation(map);
    guard = new ModeGuard(finder, problem.dimension());
    moments = new GaussianFit(problem.parameters(), true);
  }

  @Override
  public void enter(double[] x, Point point) {
    Vectors.copy(geometry.anchor, point.anchor);
    if (integrator.enter(x, point) != null) {
      throw new UnsuitedMethodException("no mode of the latents was found");
    }
  }

  @Override
  public void leave(Point point) {
    geometry.anchor = point.anchor.clone();
  }

  static String secondMode(AnalysedTarget problem, int latent) {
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
        context.cost(Call.LATENT_NEWTON)
            + ChainContext.factorCost(plan)
            + ChainContext.solveCost(plan);
    double gradient =
        context.cost(Call.GRADIENT)
            + context.cost(Call.LATENT_THIRD_AGAINST)
            + (gaussian ? 1 : 2) * context.cost(Call.HESSIAN_TIMES)
            + 2 * ChainContext.factorCost(plan)
            + 3 * ChainContext.solveCost(plan);
    return steps * gradient + iterations * newton;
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
    moments.add(point.q, point.force, context.problem().latents());
  }

  @Override
  public void learn() {
    geometry.frame = moments.refine(geometry.frame);
  }

  @Override
  public Optional<BrokenAssumption> audit(
      Point point, Draw draw, boolean warmingUp, UniformRandomProvider random) {
    if (random.nextDouble() >= (warmingUp ? PROBED_IN_WARMUP : PROBED_IN_SAMPLING)) {
      return Optional.empty();
    }
    int latent = guard.probe(point.anchor, Math.pow(ModeGuard.WIDEST, random.nextDouble()), random);
    if (latent < 0) {
      return Optional.empty();
    }
    tuning.objection = secondMode(context.problem(), latent);
    return Optional.of(new BrokenAssumption(tuning.objection, false));
  }
}
