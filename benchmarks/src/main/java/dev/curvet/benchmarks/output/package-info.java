/** The cost of storing and summarising draws. */
@NullMarked
package dev.curvet.benchmarks.output;

import org.jspecify.annotations.NullMarked;
