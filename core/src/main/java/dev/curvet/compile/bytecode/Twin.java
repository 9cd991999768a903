package dev.curvet.compile.bytecode;

/** Which twin of each kernel runs. All three give the same bits. */
public enum Twin {
  SCALAR,
  /** Vector code from the first call, though it is slow until the JIT has compiled it. */
  VECTOR,
  /** Scalar code, until the JIT has compiled the vector code. */
  ADAPTIVE
}
