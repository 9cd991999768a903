package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;

/** Where a block of L is stored: the part of an {@link Ldl} that depends on the pattern alone. */
interface Layout {
  /** Names the method, for reports. */
  String name();

  /** Returns how many numbers one factor stores. */
  long storage();

  /** Returns whether the blocks are large enough to repay the slow start of the Vector API. */
  default boolean wantsVectors() {
    return false;
  }

  Ldl newLdl(Pivots pivots, BlockKernels kernels);
}
