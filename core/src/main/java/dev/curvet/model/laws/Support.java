package dev.curvet.model.laws;

/** Where a distribution of one number has its mass, unless its arguments narrow that. */
public enum Support {
  REAL,
  /** From 0, which belongs to it. */
  NON_NEGATIVE,
  POSITIVE,
  /** Between 0 and 1. */
  UNIT,
  /** The whole numbers from 0. */
  COUNT,
  /** All whole numbers. */
  INTEGER
}
