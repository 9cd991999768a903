/** Runs Curvet beside Stan. */
@NullMarked
package dev.curvet.benchmarks.stan;

import org.jspecify.annotations.NullMarked;
