package dev.curvet.laplace;

import dev.curvet.dynamics.Shift;
import dev.curvet.dynamics.Vectors;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.target.internal.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Starts every search for the latents' mode at x₀ + J (θ − θ₀), with J = dx̂/dθ at one reference
 * point. Whichever mode the search then reaches, and even if it reaches none, the result is a
 * function of θ. That alone makes the transport map exact.
 */
final class FrozenStart {
  private final Kernels kernels;
  private final ModeFinder finder;
  private final int latents;
  private final double tolerance;
  private final double[] reference;
  private final double[] entries;

  /** Null for Gaussian latents, whose one step is exact from anywhere. */
  private final @Nullable LdlFactor factor;

  private final double[] change;
  private final double[] pull;

  /** Takes the point at which the finder has just factored. */
  FrozenStart(Kernels kernels, ModeFinder finder, double[] reference, double tolerance) {
    this.tolerance = tolerance;
    this.kernels = kernels;
    this.finder = finder;
    this.reference = reference;
    latents = finder.latents();
    entries = finder.entries();
    change = new double[reference.length];
    pull = new double[reference.length];
    factor = finder.gaussian() || latents == 0 ? null : finder.newFactor();
    if (factor != null) {
      factor.factor(entries, Shift.NONE);
    }
  }

  /** Overwrites the latents of x, and leaves the finder with a centre and a factor for its θ. */
  void locate(double[] x) {
    System.arraycopy(reference, 0, x, 0, latents);
    if (factor != null) {
      Vectors.add(reference, -1, x, change);
      kernels.hessianTimes(reference, change, pull);
      factor.solve(pull, change);
      Vectors.add(reference, 1, change, x, latents);
      if (finder.approach(x, tolerance)) {
        return;
      }
      System.arraycopy(reference, 0, x, 0, latents);
    }
    if (!finder.approach(x, tolerance)) {
      // Other latents may still have a density at this θ, so it must not be cut out.
      System.arraycopy(reference, 0, x, 0, latents);
      finder.impose(x, entries);
    }
  }
}
