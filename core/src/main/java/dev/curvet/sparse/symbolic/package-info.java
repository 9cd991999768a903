/** The structure of a factor, from the pattern of a matrix and an order. */
@NullMarked
package dev.curvet.sparse.symbolic;

import org.jspecify.annotations.NullMarked;
