package dev.curvet.sparse;

/** Which code does the symbolic analysis. The numeric work is always done in Java. */
public enum Backend {
  /**
   * SuiteSparse if it can be loaded, and otherwise Java. A sampler orders a small model in Java.
   */
  AUTO,
  /** SuiteSparse. It is an error if no library can be loaded. */
  NATIVE,
  /** Pure Java. No native library is loaded. */
  JAVA
}
