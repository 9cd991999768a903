package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.SkewFit;
import dev.curvet.laplace.StartingPoint;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.Method;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.UnsuitedMethodException;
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

  @Override
  public Method id() {
    return Method.TRANSPORT;
  }

  @Override
  public double leastWork() {
    return 0;
  }

  @Override
  public WarmupSchedule schedule(Settings settings, boolean approximated) {
    int iterations = WarmupSchedule.lengthened(ITERATIONS, approximated);
    return new WarmupSchedule(settings, iterations, ACCEPTANCE, MAX_STEP_SIZE, MAX_STEPS, false);
  }

  @Override
  public Tuning begin(ChainContext context, StartingPoint start, UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    if (problem.parameters() > StartingPoint.MAX_PARAMETERS) {
      throw new UnsuitedMethodException(
          "the model has more than " + StartingPoint.MAX_PARAMETERS + " parameters");
    }
    AffineMap laplace = start.frame();
    var geometry =
        new TransportGeometry(
            laplace != null ? laplace : AffineMap.around(start.position(), problem.latents()),
            start.anchor().clone(),
            problem.latentPlan(new int[0]).order());
    var tuning = new Tuning(this, geometry, start.position(), FIRST_STEP_SIZE);
    TransportMap map = geometry.newMap(context);
    ModeFinder finder = map.finder();
    Point mode = map.newPoint();
    Vectors.copy(geometry.anchor, mode.anchor);
    if (laplace != null
        && finder.search(mode.anchor, TransportMap.PATIENT) == null
        && map.follow(mode) == null) {
      geometry.skew = SkewFit.at(context.kernels(), problem.latentPattern(), finder);
      new Profiles(map, laplace, mode).fit(geometry);
    }
    return tuning;
  }

  @Override
  public Geometry restore(Snapshot saved) {
    return TransportGeometry.restore(saved);
  }
}
