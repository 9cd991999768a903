package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.Nuts;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.start.StartingPoint;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** HMC under a constant metric, whose trajectories end at a U-turn or after a learned time. */
public final class EuclideanMethod implements SamplingMethod {
  public static final EuclideanMethod NUTS = new EuclideanMethod(Method.NUTS);
  public static final EuclideanMethod HMC = new EuclideanMethod(Method.HMC);

  /** Half of Stan's, since gradients inform the mass matrix as well as draws. */
  private static final int ITERATIONS = 500;

  /** A little above Stan's 0.8, which costs little and diverges less. */
  private static final double ACCEPTANCE = 0.85;

  /** The step size has the units that the mass matrix leaves, so only overflow bounds it. */
  private static final double MAX_STEP_SIZE = 1e9;

  /** As many as the deepest tree has. */
  private static final int MAX_STEPS = 1 << Nuts.MAX_DEPTH;

  /** A model with latents has scales that vary, which a constant metric pays for in long paths. */
  private static final double LEAST_WORK = 500;

  private final Method id;

  private EuclideanMethod(Method id) {
    this.id = id;
  }

  @Override
  public Method id() {
    return id;
  }

  @Override
  public boolean endsAtUTurn() {
    return id == Method.NUTS;
  }

  /**
   * In a hierarchy the latents make a trajectory turn long before their scales have moved, so a
   * learned length serves better than the no-U-turn rule.
   */
  @Override
  public boolean competes(ChainContext context) {
    Settings settings = context.settings();
    boolean hierarchy =
        settings.mass() == MassMatrix.AUTO
            && context.problem().isHierarchical()
            && context.hasLatentHessian();
    return endsAtUTurn() == (settings.tunesLength() && !hierarchy);
  }

  @Override
  public Optional<String> claim(ChainContext context) {
    if (!competes(context) || context.settings().logU() != null) {
      return Optional.empty();
    }
    if (context.settings().mass() != MassMatrix.AUTO) {
      return Optional.of("a mass matrix was named");
    }
    if (!context.problem().isHierarchical() && !StartingPoint.isWorthSearching(context)) {
      return Optional.of("the model has no latents");
    }
    return context.hasLatentHessian()
        ? Optional.empty()
        : Optional.of("the latents' Hessian is too dense to store, or not to be had");
  }

  @Override
  public double leastWork(ChainContext context) {
    return context.problem().isHierarchical() ? LEAST_WORK : 0;
  }

  /** It is the way out where a map fails, and its trial is cheap. */
  @Override
  public double longestTrial() {
    return 5;
  }

  @Override
  public WarmupSchedule schedule(Settings settings, boolean approximated) {
    int iterations = WarmupSchedule.lengthened(ITERATIONS, approximated);
    return new WarmupSchedule(settings, iterations, ACCEPTANCE, MAX_STEP_SIZE, MAX_STEPS, true);
  }

  @Override
  public Tuning begin(ChainContext context, StartingPoint start, UniformRandomProvider random) {
    double stepSize = Math.pow(context.problem().dimension(), -0.25);
    return new Tuning(
        this, new EuclideanGeometry(FirstMass.of(context, start)), start.position(), stepSize);
  }

  @Override
  public Geometry restore(Snapshot saved) {
    return new EuclideanGeometry(Mass.restore(saved));
  }
}
