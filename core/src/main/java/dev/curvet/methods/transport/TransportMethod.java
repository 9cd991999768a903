package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.Method;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.start.StartingPoint;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import org.apache.commons.rng.UniformRandomProvider;

/** HMC in coordinates where the latents, given the parameters, are nearly standard normal. */
public final class TransportMethod implements SamplingMethod {
  /** The Laplace approximation leaves little to learn. */
  private static final int ITERATIONS = 250;

  /** Trajectories have few steps, so a rejection costs more than a smaller step does. */
  private static final double ACCEPTANCE = 0.92;

  /** A step is an angle, and one far beyond a quarter turn only comes back. */
  private static final double MAX_STEP_SIZE = 1.7;

  /** A map that needs more has failed. */
  private static final int MAX_STEPS = 256;

  /** A third of a quarter turn, which most maps allow. */
  private static final double FIRST_STEP_SIZE = 0.5;

  /** Without a mode, the first frame has conditional scales, and the chain has far to go. */
  private static final double EXPLORING_TIME = 2 * Math.PI;

  /** With no latents it can only straighten skewed parameters, which pays where NUTS is slow. */
  private static final double LEAST_WORK_WITHOUT_LATENTS = 300;

  /** For an effective draw, under a map that suits the latents well. */
  private static final double LEAST_STEPS = 4;

  @Override
  public Method id() {
    return Method.TRANSPORT;
  }

  @Override
  public boolean competes(ChainContext context) {
    return context.hasLatentHessian();
  }

  @Override
  public double leastWork(ChainContext context) {
    AnalysedTarget problem = context.problem();
    if (problem.latents() == 0) {
      return problem.isHierarchical() ? 0 : LEAST_WORK_WITHOUT_LATENTS;
    }
    Plan plan = problem.latentPlan(new int[0]);
    double step =
        TransportScheme.stepCost(context, plan) + TransportScheme.newtonCost(context, plan);
    return LEAST_STEPS * step / context.cost(Call.GRADIENT);
  }

  /** Its steps may be dear, and it must not be lost to a cheap method that is stuck in a funnel. */
  @Override
  public double longestTrial() {
    return 50;
  }

  @Override
  public WarmupSchedule schedule(Settings settings, boolean approximated) {
    int iterations = WarmupSchedule.lengthened(ITERATIONS, approximated);
    return new WarmupSchedule(
        settings, iterations, ACCEPTANCE, MAX_STEP_SIZE, MAX_STEPS, !approximated);
  }

  @Override
  public Tuning begin(ChainContext context, StartingPoint start, UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    AffineMap laplace = start.frame();
    var geometry =
        new TransportGeometry(
            laplace != null
                ? new DenseFrame(laplace, Warp.IDENTITY)
                : LayeredFrame.around(start.position(), context, random),
            start.anchor().clone(),
            problem.latentPlan(new int[0]).order());
    if (laplace != null) {
      TransportMap map = geometry.newMap(context, ParameterMap.of(laplace));
      Point mode = map.newPoint();
      Vectors.copy(geometry.anchor, mode.anchor);
      if (map.finder().search(mode.anchor, TransportMap.PATIENT) == null
          && map.follow(mode) == null) {
        geometry.frame = new Profiles(map, laplace, mode).fit();
        geometry.fitSkew(context);
      }
    }
    var tuning = new Tuning(this, geometry, start.position(), FIRST_STEP_SIZE);
    tuning.time = laplace != null ? tuning.time : EXPLORING_TIME;
    return tuning;
  }

  @Override
  public Geometry restore(Snapshot saved) {
    return TransportGeometry.restore(saved);
  }
}
