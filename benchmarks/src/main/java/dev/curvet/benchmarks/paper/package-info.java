/** Reproduces the paper's tables and figures. */
@NullMarked
package dev.curvet.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
