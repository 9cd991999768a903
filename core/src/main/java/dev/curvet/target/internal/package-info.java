/** Derivative kernels that the samplers use beyond the public ones. Not exported. */
@NullMarked
package dev.curvet.target.internal;

import org.jspecify.annotations.NullMarked;
