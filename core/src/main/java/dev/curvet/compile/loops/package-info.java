/** The compiled loops for each kind of call, and the order of the Hessian that they write. */
@NullMarked
package dev.curvet.compile.loops;

import org.jspecify.annotations.NullMarked;
