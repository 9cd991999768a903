/**
 * The text of a Stan program, and its tree.
 *
 * <p>The parser and the checker share one tree. The parser leaves types {@link
 * dev.curvet.stan.syntax.Type.Basic#UNCHECKED} and slots and functions at -1. The checker returns a
 * copy in which names are resolved, promotions are explicit and old spellings are gone, and the
 * comments on the records describe that copy.
 */
@NullMarked
package dev.curvet.stan.syntax;

import org.jspecify.annotations.NullMarked;
