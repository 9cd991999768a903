/** A sparse, smooth and differentiable modified Cholesky factorization. */
@NullMarked
package dev.curvet.sparse;

import org.jspecify.annotations.NullMarked;
