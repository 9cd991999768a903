package dev.curvet.laplace;

import dev.curvet.dynamics.Shift;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.Factor;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the latents' mode given the parameters, by a damped Newton method. */
public final class ModeFinder {
  /** The root mean square of the last Newton step, in conditional standard deviations. */
  private static final double TOLERANCE = 1e-6;

  /** A step this short that rounding keeps from shrinking further also counts as converged. */
  private static final double ROUNDING = 1e-3;

  private final Kernels kernels;
  private final Factor factor;
  private final Shift shift;
  private final int latents;
  private final boolean gaussian;
  private final double[] values;
  private final double[] gradient;
  private final double[] step;
  private final double[] previous;

  /** Where the factor was last formed, if it is {@link #ready}. */
  private final double[] anchor;

  private boolean ready;
  private long iterations;
  private long patience = Long.MAX_VALUE;

  public ModeFinder(
      Kernels kernels, Pattern pattern, Factor factor, int latents, boolean gaussian) {
    this.kernels = kernels;
    this.factor = factor;
    this.latents = latents;
    this.gaussian = gaussian;
    shift = new Shift(pattern, latents);
    values = new double[pattern.entryCount()];
    gradient = new double[pattern.size()];
    step = new double[pattern.size()];
    previous = new double[pattern.size()];
    anchor = new double[pattern.size()];
  }

  /** Returns a finder that eliminates in a saved order, unless that is empty. */
  public static ModeFinder of(AnalysedTarget problem, Kernels kernels, int[] order) {
    boolean gaussian = problem.latents() > 0 && problem.target().hasGaussianLatents();
    Factor factor = problem.latentPlan(order).newFactor();
    return new ModeFinder(kernels, problem.latentPattern(), factor, problem.latents(), gaussian);
  }

  /** Returns the factor of the latents' block at the last anchor. */
  public Factor factor() {
    return factor;
  }

  public int latents() {
    return latents;
  }

  /** Returns whether one Newton step is exact. */
  public boolean gaussian() {
    return gaussian;
  }

  /** Returns the number of Hessians that have been factored. */
  public long iterations() {
    return iterations;
  }

  /** Makes searches fail at an indefinite Hessian, once they have met this many more of them. */
  public void tolerate(long indefiniteHessians) {
    patience = indefiniteHessians;
  }

  /** Writes the mode that the last search found: one Newton step from its anchor. */
  public void mode(double[] result) {
    Vectors.add(anchor, 1, step, result);
  }

  /**
   * Moves the latents of x to an anchor, a point within the tolerance of the mode, and factors
   * there.
   */
  public @Nullable Rejection search(double[] x, int maxIterations) {
    return search(x, maxIterations, false);
  }

  private @Nullable Rejection search(double[] x, int maxIterations, boolean anchored) {
    ready = false;
    double best = Double.NEGATIVE_INFINITY;
    double decrement = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int iteration = 0; iteration < maxIterations && latents > 0; iteration++) {
      iterations++;
      double logDensity = kernels.latentNewton(x, gradient, values);
      // Near the mode the gain is below the rounding error of the sum.
      boolean better = logDensity >= best - 1e-9 * Math.abs(best) - ROUNDING * ROUNDING;
      if (!Double.isFinite(logDensity) || !better) {
        if (iteration == 0) {
          return Rejection.OUTSIDE_SUPPORT;
        }
        length *= length < 0.1 ? 0.1 : 0.5;
        Vectors.add(previous, length, step, x, latents);
        continue;
      }
      best = logDensity;
      boolean definite = factor.factor(values, Shift.NONE) < 0;
      if (!definite && (gaussian || patience-- <= 0 || !shift.factor(factor, values))) {
        return Rejection.BAD_PIVOT;
      }
      factor.solve(gradient, step);
      double before = decrement;
      decrement = Vectors.dot(gradient, step, latents);
      if (!Double.isFinite(decrement)) {
        return Rejection.OUTSIDE_SUPPORT;
      }
      boolean stalled = decrement < ROUNDING * ROUNDING && decrement > before / 2;
      if (gaussian || anchored || stalled || decrement < TOLERANCE * TOLERANCE * latents) {
        return definite ? settle(x) : Rejection.BAD_PIVOT;
      }
      Vectors.copy(x, previous);
      length = Math.min(1, 4 * length);
      Vectors.add(previous, length, step, x, latents);
    }
    return latents == 0 ? settle(x) : Rejection.NO_CONVERGENCE;
  }

  private @Nullable Rejection settle(double[] x) {
    Vectors.copy(x, anchor);
    ready = true;
    return null;
  }

  /** Restores the factor and the mode of an earlier search, from its anchor. */
  public @Nullable Rejection returnTo(double[] earlier) {
    return ready && Arrays.equals(anchor, earlier) ? null : search(earlier, 1, true);
  }
}
