package dev.curvet.methods.riemann;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.Method;
import dev.curvet.start.StartingPoint;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.UnsuitedMethodException;
import dev.curvet.tuning.WarmupSchedule;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** Kleppe's Modified Cholesky Riemann Manifold HMC. */
public final class RiemannMethod implements SamplingMethod {
  /** Within the range that the paper tunes for. */
  static final double ACCEPTANCE = 0.85;

  /** Only u, the step size and the length are learned, and a trajectory is dear. */
  private static final int ITERATIONS = 300;

  /** In the metric's own units, no implicit step converges beyond this. */
  private static final double MAX_STEP_SIZE = 1;

  /** A scale needs a time that grows like √d, in steps that shrink like d^(−1/4). */
  private static final int MAX_STEPS = 4096;

  /** At least a hundred steps, each of which takes the work of some fifty gradients. */
  private static final double LEAST_WORK = 5000;

  /** An effective draw takes 50 steps or more, each with about 4 factorizations. */
  private static final double LEAST_FACTORIZATIONS = 200;

  /** Returns the paper's rule of thumb for the step size. */
  static double referenceStep(int dimension) {
    return 0.5 * Math.pow(dimension, -0.25);
  }

  @Override
  public Method id() {
    return Method.MCRMHMC;
  }

  @Override
  public Optional<String> claim(ChainContext context) {
    return context.settings().logU() == null ? Optional.empty() : Optional.of("log u was given");
  }

  @Override
  public boolean competes(ChainContext context) {
    return context.hasHessian() && context.problem().isHierarchical();
  }

  @Override
  public double leastWork(ChainContext context) {
    if (context.problem().latents() == 0) {
      return LEAST_WORK;
    }
    double factorization =
        context.cost(Call.LATENT_NEWTON)
            + ChainContext.factorCost(context.problem().latentPlan(new int[0]));
    return Math.max(LEAST_WORK, LEAST_FACTORIZATIONS * factorization / context.cost(Call.GRADIENT));
  }

  @Override
  public WarmupSchedule schedule(Settings settings, boolean approximated) {
    return new WarmupSchedule(settings, ITERATIONS, ACCEPTANCE, MAX_STEP_SIZE, MAX_STEPS, false);
  }

  @Override
  public Tuning begin(ChainContext context, StartingPoint start, UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    if (!context.hasHessian()) {
      throw new UnsuitedMethodException(
          "it needs the Hessian, which is too dense to store or passes through an operation that"
              + " has first derivatives only");
    }
    var geometry = new RiemannGeometry();
    double stepSize = referenceStep(problem.dimension());
    double[] position = Regularisation.begin(context, geometry, start, random);
    var tuning = new Tuning(this, geometry, position, stepSize);
    AffineMap laplace = start.frame();
    CholeskyMetric metric = Regularisation.metric(context, geometry);
    if (laplace != null && metric.moveTo(tuning.position) == null) {
      // A parameter moves at the speed √(G⁻¹)_jj, and has its marginal spread to cross.
      double[] speeds = new double[problem.dimension()];
      metric.factor().inverseDiagonal(speeds);
      for (int j = 0; j < laplace.size(); j++) {
        double crossing = Math.sqrt(laplace.covariance(j, j) / speeds[problem.latents() + j]);
        tuning.time = Math.max(tuning.time, Tuning.QUARTER_TURN * crossing);
      }
    }
    return tuning;
  }

  @Override
  public Geometry restore(Snapshot saved) {
    return RiemannGeometry.restore(saved);
  }
}
