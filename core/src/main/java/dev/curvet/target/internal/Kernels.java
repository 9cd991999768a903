package dev.curvet.target.internal;

import dev.curvet.target.Evaluator;
import org.jspecify.annotations.Nullable;

/** An evaluator with the cheaper, partial derivatives that the transport map needs. */
public interface Kernels extends Evaluator {
  /** The kinds of call, each named after its method. */
  enum Call {
    GRADIENT,
    HESSIAN,
    THIRD_ALONG,
    THIRD_AGAINST,
    LATENT_NEWTON,
    HESSIAN_TIMES,
    LATENT_THIRD_AGAINST;

    /** Returns whether this reads or writes entries of A. */
    public boolean usesEntries() {
      return this == HESSIAN || this == THIRD_AGAINST || isLatent();
    }

    /** Returns whether only the latents' block of A takes part. */
    public boolean isLatent() {
      return this == LATENT_NEWTON || this == LATENT_THIRD_AGAINST;
    }
  }

  /**
   * Returns the log density, and writes the latents' part of its gradient and the latents' block of
   * A, at their usual places. The other elements of both arrays are left undefined.
   */
  double latentNewton(double[] x, double[] gradient, double[] values);

  /**
   * Writes A v. Where {@link Call#HESSIAN} is not to be had for want of second derivatives, and v
   * is not zero outside the latents, only the latents' rows are right.
   */
  void hessianTimes(double[] x, double[] v, double[] result);

  /** As {@link #thirdAgainst}, for weights that are zero outside the latents' block. */
  void latentThirdAgainst(double[] x, double[] weights, double[] result);

  /**
   * Returns a rough cost of one call, in nanoseconds on a typical core. It is counted from the
   * model's structure, never timed, and is the same for vector and scalar kernels. Asking compiles
   * nothing. It is infinite for a call that must not be made: one that needs a Hessian too dense to
   * store, or a derivative that the model lacks.
   */
  double cost(Call call);

  /** Returns the operation's failure that leaves the density zero at {@code x}, if there is one. */
  default @Nullable Breakdown breakdown(double[] x) {
    return null;
  }
}
