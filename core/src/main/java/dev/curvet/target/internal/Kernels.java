package dev.curvet.target.internal;

import dev.curvet.target.Evaluator;

/** An evaluator with the cheaper, partial derivatives that the transport map needs. */
public interface Kernels extends Evaluator {
  /** The calls whose cost can be asked for. */
  enum Call {
    GRADIENT,
    HESSIAN,
    THIRD_ALONG,
    THIRD_AGAINST,
    LATENT_NEWTON,
    HESSIAN_TIMES,
    LATENT_THIRD_AGAINST
  }

  /**
   * Returns the log density, and writes the latents' part of its gradient and the latents' block of
   * A, at their usual places. The other elements of both arrays are left undefined.
   */
  double latentNewton(double[] x, double[] gradient, double[] values);

  /** Writes A v, over all coordinates. */
  void hessianTimes(double[] x, double[] v, double[] result);

  /** As {@link #thirdAgainst}, for weights that are zero outside the latents' block. */
  void latentThirdAgainst(double[] x, double[] weights, double[] result);

  /**
   * Returns a rough cost of one call, in nanoseconds on a typical core. It is counted from the
   * model's structure, never timed, and is the same for vector and scalar kernels. Asking compiles
   * nothing.
   */
  double cost(Call call);
}
