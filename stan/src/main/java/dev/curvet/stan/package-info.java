/** Runs Stan programs: start at {@link dev.curvet.stan.StanProgram}. */
@NullMarked
package dev.curvet.stan;

import org.jspecify.annotations.NullMarked;
