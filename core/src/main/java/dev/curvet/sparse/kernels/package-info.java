/** Dense loops of the factorization, in a scalar and a vector form. */
@NullMarked
package dev.curvet.sparse.kernels;

import org.jspecify.annotations.NullMarked;
