/** Symbolic analysis of sparse symmetric matrices in pure Java. */
@NullMarked
package dev.curvet.fallback;

import org.jspecify.annotations.NullMarked;
