/** Runs statements. What is known is computed, and what depends on a parameter is traced. */
@NullMarked
package dev.curvet.stan.eval;

import org.jspecify.annotations.NullMarked;
