/** Draws in memory or in Stan CSV files, their diagnostics and their summary. */
@NullMarked
package dev.curvet.draws;

import org.jspecify.annotations.NullMarked;
