/** Undirected graphs, such as maps, and what sparse priors compute from them. */
@NullMarked
package dev.curvet.areas;

import org.jspecify.annotations.NullMarked;
