/** The start of a chain, and the choice of its method and tuning. Not exported. */
@NullMarked
package dev.curvet.warmup;

import org.jspecify.annotations.NullMarked;
