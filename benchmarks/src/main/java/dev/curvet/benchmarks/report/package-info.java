/** Stores results, and prints them as tables. */
@NullMarked
package dev.curvet.benchmarks.report;

import org.jspecify.annotations.NullMarked;
