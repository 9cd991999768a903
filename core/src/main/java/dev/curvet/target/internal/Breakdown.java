package dev.curvet.target.internal;

/** Why an operation inside a model had no result, which leaves the density zero. */
public enum Breakdown {
  NOT_POSITIVE_DEFINITE,
  SINGULAR_MATRIX,
  /** An iteration, such as an ODE's solver, did not reach its tolerance. */
  SOLVER_FAILED
}
