/** Finds the modes of the parameters' marginal density, weighs them, and places a chain's start. */
@NullMarked
package dev.curvet.start;

import org.jspecify.annotations.NullMarked;
