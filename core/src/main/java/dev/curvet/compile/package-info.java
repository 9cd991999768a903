/** The model compiler: an expression graph in, three orders of sparse derivatives out. */
@NullMarked
package dev.curvet.compile;

import org.jspecify.annotations.NullMarked;
