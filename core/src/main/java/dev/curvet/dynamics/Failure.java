package dev.curvet.dynamics;

/** Why a trajectory was abandoned. Checkpoints count these in order, so a new cause goes last. */
public enum Failure {
  /** An implicit equation, or the search for the latents' mode, did not converge. */
  NO_CONVERGENCE,
  /** A step taken backwards did not return to where it began. */
  NOT_REVERSIBLE,
  /** A trusted pivot was not positive. */
  BAD_PIVOT,
  /** The density was zero, or it or a derivative was not finite. */
  OUTSIDE_SUPPORT,
  /** The energy rose by more than {@link Point#MAX_ENERGY_ERROR}. */
  ENERGY_ERROR,
  /** The latents had a second conditional mode, so the transport map may depend on the path. */
  MODE_NOT_UNIQUE
}
