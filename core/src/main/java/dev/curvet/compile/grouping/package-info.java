/** Cuts the log density into pieces, and gathers those of one shape into loops. */
@NullMarked
package dev.curvet.compile.grouping;

import org.jspecify.annotations.NullMarked;
