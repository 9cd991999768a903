/** The cost of one step of a sampler. */
@NullMarked
package dev.curvet.benchmarks.steps;

import org.jspecify.annotations.NullMarked;
