/** Turns expressions into generated loops, each with a scalar and a vector twin. */
@NullMarked
package dev.curvet.compile.bytecode;

import org.jspecify.annotations.NullMarked;
