/** Curvet beside CmdStan, on the same Stan programs and data. */
@NullMarked
package dev.curvet.benchmarks.cmdstan;

import org.jspecify.annotations.NullMarked;
