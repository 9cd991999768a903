/** The speed of compiled models, and how it grows with the data. */
@NullMarked
package dev.curvet.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
