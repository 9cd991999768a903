/** The values of a running program. Each number in them is known, or is a node of the graph. */
@NullMarked
package dev.curvet.stan.value;

import org.jspecify.annotations.NullMarked;
