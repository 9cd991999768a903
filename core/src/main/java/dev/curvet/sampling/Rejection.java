package dev.curvet.sampling;

/** Why a trajectory was abandoned. Each sets {@code divergent__}. Later releases may add causes. */
public enum Rejection {
  // Checkpoints count these in order, so a new cause goes last.

  /** An implicit equation, or the search for the latents' mode, did not converge. */
  NO_CONVERGENCE,
  /** A step taken backwards did not return to where it began. */
  NOT_REVERSIBLE,
  /** A trusted pivot was not positive. */
  BAD_PIVOT,
  /** The density was zero, or it or a derivative was not finite. */
  OUTSIDE_SUPPORT,
  /** The energy was not conserved, by a wide margin. */
  ENERGY_ERROR,
  /** The latents had a second mode given the parameters. Only runs of release 0.1.0 have it. */
  MODE_NOT_UNIQUE,
  /** The density was zero because a matrix of the model was not positive definite. */
  NOT_POSITIVE_DEFINITE,
  /** The density was zero because a matrix of the model was singular. */
  SINGULAR_MATRIX,
  /** The density was zero because a solver in the model, such as an ODE's, failed. */
  SOLVER_FAILED
}
