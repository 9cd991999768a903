package dev.curvet.compile.bytecode;

import dev.curvet.sparse.kernels.Simd;

/** Which twin of each kernel runs. All three give the same bits. */
public enum Twin {
  SCALAR,
  /** Vector code from the first call, though it is slow until the JIT has compiled it. */
  VECTOR,
  /** Scalar code, until the JIT has compiled the vector code. */
  ADAPTIVE;

  /** Returns what {@code curvet.kernels} asks for, or without the Vector API the scalar twin. */
  public static Twin preferred() {
    boolean eager = "vector".equals(System.getProperty("curvet.kernels"));
    return !Simd.ENABLED ? SCALAR : eager ? VECTOR : ADAPTIVE;
  }
}
