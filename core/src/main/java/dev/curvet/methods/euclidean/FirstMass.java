package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Shift;
import dev.curvet.laplace.StartingPoint;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.UnsuitedMethodException;
import java.util.Arrays;

/** Chooses the kind of mass matrix, and fills it from what is known at the start. */
final class FirstMass {
  /** A larger dense matrix takes gigabytes to fit. */
  private static final int MAX_DENSE = 5000;

  /** With latents there is no dense start, and a short warm-up can learn only a small matrix. */
  private static final int DENSE_WITH_LATENTS = 30;

  /** A sparse matrix pays while a solve with it costs fewer gradients than this. */
  private static final double CHEAP_SOLVE = 20;

  private FirstMass() {}

  static EuclideanGeometry of(ChainContext context, StartingPoint origin) {
    AnalysedTarget problem = context.problem();
    int dimension = problem.dimension();
    var geometry = new EuclideanGeometry(choose(context, origin));
    if (geometry.mass == MassMatrix.DENSE && dimension > MAX_DENSE) {
      throw new IllegalArgumentException(
          "a dense mass matrix is limited to "
              + MAX_DENSE
              + " variables, and the model has "
              + dimension);
    }
    AffineMap laplace = origin.frame();
    if (geometry.mass == MassMatrix.SPARSE && !context.hasHessian()) {
      throw new UnsuitedMethodException(
          "a sparse mass matrix needs the Hessian, which is not to be had");
    }
    if (geometry.mass == MassMatrix.SPARSE) {
      geometry.order = problem.plan(dimension, new int[0], new int[0]).order();
      if (!geometry.adopt(problem, hessian(context, origin.position()))) {
        throw new UnsuitedMethodException("the Hessian at the start gives no sparse mass matrix");
      }
    } else if (geometry.mass == MassMatrix.DIAGONAL) {
      geometry.massValues = scales(context, origin);
    } else if (laplace != null && problem.latents() == 0) {
      geometry.frame = laplace;
    } else {
      geometry.frame = AffineMap.diagonal(origin.position().clone(), scales(context, origin));
    }
    return geometry;
  }

  private static MassMatrix choose(ChainContext context, StartingPoint origin) {
    AnalysedTarget problem = context.problem();
    int dimension = problem.dimension();
    if (context.settings().mass() != MassMatrix.AUTO) {
      return context.settings().mass();
    }
    if (dimension <= (problem.latents() == 0 ? StartingPoint.MAX_PARAMETERS : DENSE_WITH_LATENTS)) {
      return MassMatrix.DENSE;
    }
    if (origin.frame() == null || !context.hasHessian()) {
      return MassMatrix.DIAGONAL;
    }
    Plan plan = problem.plan(dimension, new int[0], new int[0]);
    return ChainContext.solveCost(plan) < CHEAP_SOLVE * context.cost(Call.GRADIENT)
        ? MassMatrix.SPARSE
        : MassMatrix.DIAGONAL;
  }

  private static double[] hessian(ChainContext context, double[] x) {
    double[] values = new double[context.problem().pattern().entryCount()];
    context.kernels().negativeHessian(x, values);
    return values;
  }

  /**
   * Guesses each coordinate's scale, in its own units, from the best that is known at the start.
   */
  private static double[] scales(ChainContext context, StartingPoint origin) {
    AnalysedTarget problem = context.problem();
    double[] scales = new double[problem.dimension()];
    AffineMap laplace = origin.frame();
    if (problem.latents() > 0 && context.hasHessian()) {
      double[] curvatures =
          new Shift(problem.pattern(), scales.length)
              .magnitudes(hessian(context, origin.position()));
      Arrays.setAll(scales, i -> 1 / Math.sqrt(curvatures[i]));
    } else if (laplace != null && problem.latents() == 0) {
      Arrays.setAll(scales, i -> Math.sqrt(laplace.covariance(i, i)));
    } else {
      context.kernels().logDensity(origin.position(), scales);
      Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.abs(scales[i])));
    }
    Arrays.setAll(scales, i -> scales[i] > 0 && Double.isFinite(scales[i]) ? scales[i] : 1);
    return scales;
  }
}
