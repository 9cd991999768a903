package dev.curvet.laplace;

import dev.curvet.dynamics.Shift;
import dev.curvet.dynamics.Vectors;
import dev.curvet.dynamics.ZeroDensity;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the latents' mode given the parameters, by a damped Newton method. */
public final class ModeFinder {
  /** The root mean square of the last Newton step, in conditional standard deviations. */
  private static final double TOLERANCE = 1e-6;

  /** A step this short that rounding keeps from shrinking further also counts as converged. */
  private static final double ROUNDING = 1e-3;

  /**
   * Twice the ratio of two successive decrements is about the change in log |A| that the next step
   * would bring. A wide latent may be near its mode while that is still large.
   */
  private static final double SETTLED = 0.002;

  /** Newton's method that has not come near in so many steps has met a fold or a wall. */
  private static final int APPROACH_STEPS = 25;

  private final Kernels kernels;
  private final Supplier<LdlFactor> factors;
  private final LdlFactor factor;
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

  /** Whether the last search met a finite density, the best of which is at {@link #previous}. */
  private boolean improved;

  private long iterations;
  private long patience = Long.MAX_VALUE;

  public ModeFinder(
      Kernels kernels,
      Pattern pattern,
      Supplier<LdlFactor> factors,
      int latents,
      boolean gaussian) {
    this.kernels = kernels;
    this.factors = factors;
    factor = factors.get();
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
    Plan plan = problem.latentPlan(order);
    return new ModeFinder(
        kernels, problem.latentPattern(), plan::newFactor, problem.latents(), gaussian);
  }

  /** Returns another factor of the same analysis. */
  LdlFactor newFactor() {
    return factors.get();
  }

  /** Returns the factor of the latents' block at the last anchor. */
  public LdlFactor factor() {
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
    return newton(x, maxIterations, TOLERANCE * TOLERANCE * latents);
  }

  /**
   * Moves the latents of x towards a mode, and factors there. Where it reaches none, it stays at
   * its best point, with the Hessian's diagonal raised. The result depends on x alone.
   *
   * @return false if there is no density or no Hessian at x
   */
  boolean approach(double[] x, double tolerance) {
    if (newton(x, APPROACH_STEPS, tolerance * tolerance) == null) {
      return true;
    }
    if (!improved) {
      return false;
    }
    Vectors.copy(previous, x);
    iterations++;
    kernels.latentNewton(x, gradient, values);
    return shift.factorWithMargin(factor, values) && standAt(x);
  }

  /** Takes x for the mode, and these entries, which must be positive definite, for its Hessian. */
  void impose(double[] x, double[] entries) {
    factor.factor(entries, Shift.NONE);
    standAt(x);
  }

  private boolean standAt(double[] x) {
    Arrays.fill(step, 0);
    return settle(x) == null;
  }

  /** Returns the entries that were factored last. */
  double[] entries() {
    return values.clone();
  }

  private @Nullable Rejection newton(double[] x, int maxIterations, double goal) {
    ready = false;
    improved = false;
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
          return ZeroDensity.causeAt(kernels, x);
        }
        length *= length < 0.1 ? 0.1 : 0.5;
        Vectors.add(previous, length, step, x, latents);
        continue;
      }
      best = logDensity;
      improved = true;
      Vectors.copy(x, previous);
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
      boolean settled =
          decrement < ROUNDING * ROUNDING
              || (iteration > 0 ? decrement < SETTLED * before : goal == Double.POSITIVE_INFINITY);
      if (gaussian || stalled || (decrement < goal && settled)) {
        return definite ? settle(x) : Rejection.BAD_PIVOT;
      }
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
    return ready && Arrays.equals(anchor, earlier)
        ? null
        : newton(earlier, 1, Double.POSITIVE_INFINITY);
  }
}
