package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Shift;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.start.StartingPoint;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.UnsuitedMethodException;
import java.util.Arrays;
import java.util.Optional;

/** Gives the first mass matrix, from what is known at the start. */
final class FirstMass {
  /** A larger dense matrix takes gigabytes to fit. */
  private static final int MAX_DENSE = 5000;

  /** So small a dense matrix is quick to learn, and costs a step next to nothing. */
  private static final int ALWAYS_DENSE = 30;

  /** A sparse matrix may pay while the Hessian, and a solve, cost fewer gradients than this. */
  private static final double CHEAP = 20;

  private FirstMass() {}

  static Mass of(ChainContext context, StartingPoint origin) {
    return switch (context.settings().mass()) {
      case DIAGONAL -> new Mass.Diagonal(scales(context, origin));
      case DENSE -> dense(context, origin);
      case SPARSE -> {
        if (!context.hasHessian()) {
          throw new UnsuitedMethodException(
              "a sparse mass matrix needs the Hessian, which is not to be had");
        }
        yield sparse(context, origin)
            .orElseThrow(
                () ->
                    new UnsuitedMethodException(
                        "the Hessian at the start gives no sparse mass matrix"));
      }
      case AUTO, LOW_RANK -> bestKnown(context, origin);
    };
  }

  /** Returns whether each round chooses the form anew. */
  static boolean isOpen(ChainContext context) {
    MassMatrix asked = context.settings().mass();
    return asked == MassMatrix.LOW_RANK
        || (asked == MassMatrix.AUTO && context.problem().dimension() > ALWAYS_DENSE);
  }

  static Plan sparsePlan(ChainContext context) {
    return context.problem().plan(context.problem().dimension(), new int[0], new int[0]);
  }

  /** Returns whether a sparse mass matrix is worth a trial. */
  static boolean hasCheapHessian(ChainContext context) {
    double limit = CHEAP * context.cost(Call.GRADIENT);
    return context.cost(Call.HESSIAN) < limit
        && ChainContext.solveCost(sparsePlan(context)) < limit;
  }

  private static Mass bestKnown(ChainContext context, StartingPoint origin) {
    boolean approximated = origin.frame() != null;
    boolean whole = approximated && context.problem().latents() == 0;
    if (!isOpen(context) || (whole && context.settings().mass() == MassMatrix.AUTO)) {
      return dense(context, origin);
    }
    Mass diagonal = new Mass.Diagonal(scales(context, origin));
    return approximated && hasCheapHessian(context)
        ? sparse(context, origin).orElse(diagonal)
        : diagonal;
  }

  private static Mass dense(ChainContext context, StartingPoint origin) {
    int dimension = context.problem().dimension();
    if (dimension > MAX_DENSE) {
      throw new IllegalArgumentException(
          "a dense mass matrix is limited to "
              + MAX_DENSE
              + " variables, and the model has "
              + dimension);
    }
    AffineMap laplace = origin.frame();
    return new Mass.Dense(
        laplace != null && context.problem().latents() == 0
            ? laplace
            : AffineMap.diagonal(origin.position().clone(), scales(context, origin)));
  }

  private static Optional<Mass> sparse(ChainContext context, StartingPoint origin) {
    double[] values = hessian(context, origin.position());
    return Mass.Sparse.of(context.problem(), values, sparsePlan(context).order()).map(m -> m);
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
