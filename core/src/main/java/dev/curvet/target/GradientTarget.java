package dev.curvet.target;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.GradientKernels;

/**
 * A hand-written target that offers just a gradient. The sampler then chooses among the methods
 * that need no more, and refuses MCRMHMC.
 */
public interface GradientTarget extends Target {
  /** A log density and its gradient, for one thread, under the rules of {@link Evaluator}. */
  @FunctionalInterface
  interface Gradient {
    /** Returns the log density at {@code x}, and overwrites {@code gradient}. */
    double logDensity(double[] x, double[] gradient);

    /** Writes the draw at {@code x}: one value for each of {@link Target#columns}. */
    default void record(double[] x, double[] row) {
      System.arraycopy(x, 0, row, 0, row.length);
    }
  }

  /** Returns a new gradient, for use by one thread. */
  Gradient newGradient();

  /** Returns 0: without a Hessian, latents cannot be treated apart. */
  @Override
  default int latentCount() {
    return 0;
  }

  /** Returns a pattern without entries, since none is ever computed. */
  @Override
  default Pattern hessianPattern() {
    return Pattern.of(dimension(), new int[0], new int[0]);
  }

  /** Returns an evaluator whose higher derivatives throw {@link UnsupportedOperationException}. */
  @Override
  default Evaluator newEvaluator() {
    return new GradientKernels(newGradient());
  }
}
