/** Symbolic analysis of sparse symmetric matrices by SuiteSparse. */
@NullMarked
package dev.curvet.bindings;

import org.jspecify.annotations.NullMarked;
