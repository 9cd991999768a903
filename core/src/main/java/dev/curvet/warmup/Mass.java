package dev.curvet.warmup;

/** The kind of mass matrix for Euclidean methods. */
public enum Mass {
  AUTO,
  DIAGONAL,
  DENSE,
  SPARSE
}
