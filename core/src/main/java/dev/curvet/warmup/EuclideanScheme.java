package dev.curvet.warmup;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Frame;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Leapfrog;
import dev.curvet.dynamics.MassMatrix;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Shift;
import dev.curvet.dynamics.Vectors;
import dev.curvet.sparse.internal.Factor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * HMC and NUTS, with a constant mass matrix. A diagonal or dense one is fitted to draws and
 * gradients. The sparse one is the Hessian at the start, and then its mean over each window of
 * draws.
 */
final class EuclideanScheme implements Scheme {
  private static final int MAX_DENSE = 5000;

  private final Context context;
  private final Tuning tuning;
  private final Leapfrog integrator;
  private final double velocityCost;
  private final Moments moments;
  private final double[] white;
  private final double[] whiteForce;
  private final double[] hessian;
  private final double[] hessianSum;
  private int observed;

  EuclideanScheme(Context context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
    int dimension = context.problem().dimension();
    MassMatrix mass;
    if (tuning.mass == Mass.SPARSE) {
      Plan plan = context.problem().plan(dimension, new int[0], tuning.order);
      Factor factor = plan.newFactor();
      if (factor.factor(tuning.massValues, Shift.NONE) >= 0) {
        throw new IllegalStateException("the sparse mass matrix is not positive definite");
      }
      mass = MassMatrix.sparse(factor);
      velocityCost = Context.solveCost(plan);
    } else if (tuning.mass == Mass.DENSE) {
      mass = MassMatrix.dense(tuning.frame);
      velocityCost = 0.7 * dimension * dimension;
    } else {
      mass = MassMatrix.diagonal(tuning.massValues);
      velocityCost = dimension;
    }
    integrator = new Leapfrog(context.kernels(), mass, dimension);
    moments = new Moments(dimension, tuning.mass == Mass.DENSE);
    white = new double[dimension];
    whiteForce = new double[dimension];
    hessian = new double[tuning.mass == Mass.SPARSE ? tuning.massValues.length : 0];
    hessianSum = new double[hessian.length];
  }

  static void begin(Context context, Tuning tuning, Origin origin) {
    Problem problem = context.problem();
    int dimension = problem.dimension();
    tuning.stepSize = Math.pow(dimension, -0.25);
    tuning.mass = choose(context, origin);
    if (tuning.mass == Mass.DENSE && dimension > MAX_DENSE) {
      throw new IllegalArgumentException(
          "a dense mass matrix is limited to "
              + MAX_DENSE
              + " variables, and the model has "
              + dimension);
    }
    Frame laplace = origin.frame();
    if (tuning.mass == Mass.SPARSE) {
      tuning.order = problem.plan(dimension, new int[0], new int[0]).order();
      if (!adopt(problem, tuning, hessian(context, tuning.position))) {
        tuning.ruleOut("the Hessian at the start gives no sparse mass matrix");
      }
    } else if (tuning.mass == Mass.DIAGONAL) {
      tuning.massValues = scales(context, origin);
    } else if (laplace != null && problem.latents() == 0) {
      tuning.frame = laplace;
    } else {
      tuning.frame = Frame.diagonal(tuning.position.clone(), scales(context, origin));
    }
  }

  private static Mass choose(Context context, Origin origin) {
    Problem problem = context.problem();
    int dimension = problem.dimension();
    if (context.settings().mass() != Mass.AUTO) {
      return context.settings().mass();
    }
    if (dimension <= (problem.latents() == 0 ? Origin.MAX_PARAMETERS : 30)) {
      return Mass.DENSE;
    }
    if (origin.frame() == null) {
      return Mass.DIAGONAL;
    }
    Plan plan = problem.plan(dimension, new int[0], new int[0]);
    return Context.solveCost(plan) < 20 * context.cost(Call.GRADIENT) ? Mass.SPARSE : Mass.DIAGONAL;
  }

  private static double[] hessian(Context context, double[] x) {
    double[] values = new double[context.problem().pattern().entryCount()];
    context.kernels().negativeHessian(x, values);
    return values;
  }

  /**
   * Guesses each coordinate's scale, in its own units, from the best that is known at the start.
   */
  private static double[] scales(Context context, Origin origin) {
    Problem problem = context.problem();
    double[] scales = new double[problem.dimension()];
    Frame laplace = origin.frame();
    if (problem.latents() > 0 && context.hasHessian()) {
      double[] curvatures =
          new Shift(problem.pattern(), scales.length)
              .magnitudes(hessian(context, origin.position()));
      Arrays.setAll(scales, i -> 1 / Math.sqrt(curvatures[i]));
    } else if (laplace != null) {
      Arrays.setAll(scales, i -> Math.sqrt(laplace.covariance(i, i)));
    } else {
      context.kernels().logDensity(origin.position(), scales);
      Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.abs(scales[i])));
    }
    Arrays.setAll(scales, i -> scales[i] > 0 && Double.isFinite(scales[i]) ? scales[i] : 1);
    return scales;
  }

  /** Makes the values the sparse mass matrix, if they are or can be made positive definite. */
  private static boolean adopt(Problem problem, Tuning tuning, double[] values) {
    Factor factor = problem.plan(problem.dimension(), new int[0], tuning.order).newFactor();
    boolean definite =
        factor.factor(values, Shift.NONE) < 0
            || new Shift(problem.pattern(), problem.dimension()).factor(factor, values);
    if (definite) {
      tuning.massValues = values;
    }
    return definite;
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    return steps * (context.cost(Call.GRADIENT) + 2 * velocityCost + 4.0 * white.length);
  }

  @Override
  public String metric() {
    return switch (tuning.mass) {
      case SPARSE -> "sparse_e";
      case DENSE -> "dense_e";
      default -> "diag_e";
    };
  }

  @Override
  public String flags() {
    return " --mass " + tuning.mass.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    observed++;
    switch (tuning.mass) {
      case SPARSE -> {
        context.kernels().negativeHessian(point.q, hessian);
        Vectors.add(hessianSum, 1, hessian, hessianSum);
      }
      case DENSE -> {
        tuning.frame.whiten(point.q, white, 0);
        tuning.frame.multiplyTransposed(point.force, whiteForce, 0);
        moments.add(white, whiteForce, 0);
      }
      default -> moments.add(point.q, point.force, 0);
    }
  }

  @Override
  public void learn() {
    if (observed < 3) {
      return;
    }
    switch (tuning.mass) {
      case SPARSE -> {
        Vectors.scale(1.0 / observed, hessianSum);
        adopt(context.problem(), tuning, hessianSum);
      }
      case DENSE -> tuning.frame = moments.refine(tuning.frame);
      default -> Arrays.setAll(tuning.massValues, i -> moments.scale(i, tuning.massValues[i]));
    }
  }
}
