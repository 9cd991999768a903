/** The samplers that the paper compares MCRMHMC with. */
@NullMarked
package dev.curvet.benchmarks.rivals;

import org.jspecify.annotations.NullMarked;
