/** Reads a model's graph: which variables can be latents, and what can be proved of them. */
@NullMarked
package dev.curvet.structure;

import org.jspecify.annotations.NullMarked;
