/** One chain from its start to its draws, and the choice of its method. */
@NullMarked
package dev.curvet.chain;

import org.jspecify.annotations.NullMarked;
