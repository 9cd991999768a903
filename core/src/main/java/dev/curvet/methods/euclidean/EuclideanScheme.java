package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.GaussianFit;
import dev.curvet.tuning.Scheme;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * HMC and NUTS, with a constant mass matrix. A sparse one is the mean Hessian over a round's draws,
 * and the others are fitted to positions and gradients.
 */
final class EuclideanScheme implements Scheme {
  /** The most points that a round keeps, and the most numbers in their positions. */
  private static final int MOST_POINTS = 600;

  private static final int MOST_NUMBERS = 4_000_000;

  /** Fewer points cannot be shared between a fit and its test. */
  private static final int FEWEST_POINTS = 16;

  /** A round's fits may cost as much as this many draws, so all of them less than the sampling. */
  private static final double FIT_BUDGET = 120;

  private final ChainContext context;
  private final EuclideanGeometry geometry;
  private final Mass mass;
  private final Leapfrog integrator;
  private final double stepCost;
  private @Nullable Evidence evidence;

  /** What a round of warm-up has seen. */
  private final class Evidence {
    final int dimension = context.problem().dimension();
    final int capacity = Math.min(MOST_POINTS, MOST_NUMBERS / dimension) / 2 * 2;
    final boolean chooses = FirstMass.isOpen(context) && capacity >= 2 * FEWEST_POINTS;
    final Window window = new Window(chooses ? capacity : 0, dimension);
    final boolean dense = !chooses && mass.form() == MassMatrix.DENSE;
    final GaussianFit moments = new GaussianFit(dimension, dense);
    final boolean sparse =
        mass.order().length > 0 || (chooses && FirstMass.hasCheapHessian(context));
    final double[] hessian = new double[sparse ? context.problem().pattern().entryCount() : 0];
    final double[] hessianSum = new double[hessian.length];
    final double[] white = new double[dimension];
    final double[] whiteForce = new double[dimension];
    int draws;
    long steps;
  }

  EuclideanScheme(ChainContext context, EuclideanGeometry geometry) {
    this.context = context;
    this.geometry = geometry;
    mass = geometry.mass;
    stepCost = stepCost(context, mass);
    integrator =
        new Leapfrog(
            context.kernels(), mass.newMetric(context.problem()), context.problem().dimension());
  }

  static double stepCost(ChainContext context, Mass mass) {
    return context.cost(Call.GRADIENT)
        + 2 * mass.cost(context.problem())
        + 4.0 * context.problem().dimension();
  }

  @Override
  public Integrator integrator() {
    return integrator;
  }

  @Override
  public double work(long steps, long iterations) {
    return steps * stepCost;
  }

  @Override
  public String metric() {
    return switch (mass.form()) {
      case SPARSE -> "sparse_e";
      case DENSE -> "dense_e";
      case LOW_RANK -> "low_rank_e";
      default -> "diag_e";
    };
  }

  @Override
  public String flags() {
    return " --mass " + mass.form().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    if (evidence == null) {
      evidence = new Evidence();
      if (evidence.chooses) {
        integrator.recordIn(evidence.window);
      }
    }
    Evidence seen = evidence;
    seen.draws++;
    seen.steps += draw.steps();
    if (seen.sparse) {
      context.kernels().negativeHessian(point.q, seen.hessian);
      Vectors.add(seen.hessianSum, 1, seen.hessian, seen.hessianSum);
    }
    if (seen.dense && mass instanceof Mass.Dense dense) {
      dense.frame().whiten(point.q, seen.white, 0);
      dense.frame().multiplyTransposed(point.force, seen.whiteForce, 0);
      seen.moments.add(seen.white, seen.whiteForce, 0);
    } else {
      seen.moments.add(point.q, point.force, 0);
    }
  }

  @Override
  public void learn() {
    Evidence seen = evidence;
    if (seen == null || seen.draws < 3) {
      return;
    }
    if (seen.dense && mass instanceof Mass.Dense dense) {
      geometry.mass = new Mass.Dense(seen.moments.refine(dense.frame()));
      return;
    }
    double[] scales = new double[seen.dimension];
    Arrays.setAll(scales, i -> seen.moments.scale(i, formerScale(i)));
    Mass.Sparse hessian = null;
    if (seen.sparse) {
      Vectors.scale(1.0 / seen.draws, seen.hessianSum);
      int[] order = mass.order().length > 0 ? mass.order() : FirstMass.sparsePlan(context).order();
      hessian = Mass.Sparse.of(context.problem(), seen.hessianSum, order).orElse(null);
    }
    Window.Points points = seen.window.points();
    if (points.size() >= FEWEST_POINTS) {
      geometry.mass =
          MassChoice.best(
              context,
              mass,
              scales,
              hessian,
              points,
              FIT_BUDGET * stepCost * seen.steps / seen.draws);
    } else if (mass instanceof Mass.Diagonal) {
      geometry.mass = new Mass.Diagonal(scales);
    } else if (mass instanceof Mass.Sparse && hessian != null) {
      geometry.mass = hessian;
    }
  }

  /** Returns the scale to keep for a coordinate of which the draws tell nothing. */
  private double formerScale(int i) {
    return switch (mass) {
      case Mass.Diagonal diagonal -> diagonal.scales()[i];
      case Mass.LowRank lowRank -> lowRank.map().scales()[i];
      case Mass.Dense dense -> Math.sqrt(dense.frame().covariance(i, i));
      default -> Double.MIN_NORMAL;
    };
  }
}
