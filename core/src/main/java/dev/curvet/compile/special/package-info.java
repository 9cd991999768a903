/** Scalar functions with three orders of derivative, in forms that hold up in the tails. */
@NullMarked
package dev.curvet.compile.special;

import org.jspecify.annotations.NullMarked;
