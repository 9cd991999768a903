package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Shift;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.Factor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.GaussianFit;
import dev.curvet.tuning.Scheme;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * HMC and NUTS, with a constant mass matrix. A diagonal or dense one is fitted to draws and
 * gradients. The sparse one is the Hessian at the start, and then its mean over each window of
 * draws.
 */
final class EuclideanScheme implements Scheme {

  private final ChainContext context;
  private final EuclideanGeometry geometry;
  private final Leapfrog integrator;
  private final double velocityCost;
  private final GaussianFit moments;
  private final double[] white;
  private final double[] whiteForce;
  private final double[] hessian;
  private final double[] hessianSum;
  private int observed;

  EuclideanScheme(ChainContext context, EuclideanGeometry geometry) {
    this.context = context;
    this.geometry = geometry;
    int dimension = context.problem().dimension();
    ConstantMetric mass;
    if (geometry.mass == MassMatrix.SPARSE) {
      Plan plan = context.problem().plan(dimension, new int[0], geometry.order);
      Factor factor = plan.newFactor();
      if (factor.factor(geometry.massValues, Shift.NONE) >= 0) {
        throw new IllegalStateException("the sparse mass matrix is not positive definite");
      }
      mass = ConstantMetric.sparse(factor);
      velocityCost = ChainContext.solveCost(plan);
    } else if (geometry.mass == MassMatrix.DENSE) {
      mass = ConstantMetric.dense(geometry.frame);
      velocityCost = 0.7 * dimension * dimension;
    } else {
      mass = ConstantMetric.diagonal(geometry.massValues);
      velocityCost = dimension;
    }
    integrator = new Leapfrog(context.kernels(), mass, dimension);
    moments = new GaussianFit(dimension, geometry.mass == MassMatrix.DENSE);
    white = new double[dimension];
    whiteForce = new double[dimension];
    hessian = new double[geometry.mass == MassMatrix.SPARSE ? geometry.massValues.length : 0];
    hessianSum = new double[hessian.length];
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
    return switch (geometry.mass) {
      case SPARSE -> "sparse_e";
      case DENSE -> "dense_e";
      default -> "diag_e";
    };
  }

  @Override
  public String flags() {
    return " --mass " + geometry.mass.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void observe(Point point, Draw draw, UniformRandomProvider random) {
    observed++;
    switch (geometry.mass) {
      case SPARSE -> {
        context.kernels().negativeHessian(point.q, hessian);
        Vectors.add(hessianSum, 1, hessian, hessianSum);
      }
      case DENSE -> {
        geometry.frame.whiten(point.q, white, 0);
        geometry.frame.multiplyTransposed(point.force, whiteForce, 0);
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
    switch (geometry.mass) {
      case SPARSE -> {
        Vectors.scale(1.0 / observed, hessianSum);
        geometry.adopt(context.problem(), hessianSum);
      }
      case DENSE -> geometry.frame = moments.refine(geometry.frame);
      default -> Arrays.setAll(geometry.massValues, i -> moments.scale(i, geometry.massValues[i]));
    }
  }
}
