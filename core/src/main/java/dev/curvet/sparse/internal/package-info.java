/** The factorization as the samplers use it, and its kernels. Not exported. */
@NullMarked
package dev.curvet.sparse.internal;

import org.jspecify.annotations.NullMarked;
