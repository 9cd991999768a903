package dev.curvet.compile;

/** What a group can be compiled to compute. A is the negative Hessian. */
enum Task {
  GRADIENT,
  HESSIAN,
  /** The log density, with the gradient and A for the latents alone. */
  LATENT_NEWTON,
  /** A V. */
  HESSIAN_TIMES,
  /** The gradient of Vᵀ A V. */
  THIRD_ALONG,
  /** The gradient of Uᵀ A V. */
  THIRD_BETWEEN,
  THIRD_AGAINST,
  LATENT_THIRD_AGAINST;

  /** Returns whether this reads or writes entries of A. */
  boolean usesEntries() {
    return this == HESSIAN || this == THIRD_AGAINST || isLatent();
  }

  /** Returns whether only the latents' block of A takes part. */
  boolean isLatent() {
    return this == LATENT_NEWTON || this == LATENT_THIRD_AGAINST;
  }
}
