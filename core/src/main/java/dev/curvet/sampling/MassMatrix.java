package dev.curvet.sampling;

/** The form of the constant mass matrix of the Euclidean methods. Later releases may add forms. */
public enum MassMatrix {
  /** Chosen during warm-up. */
  AUTO,
  /** One scale for each coordinate. */
  DIAGONAL,
  /** The inverse of the full covariance. */
  DENSE,
  /** The factored Hessian, as in a Laplace approximation. */
  SPARSE,
  /** A diagonal or sparse matrix, corrected in the few directions that it suits worst. */
  LOW_RANK
}
