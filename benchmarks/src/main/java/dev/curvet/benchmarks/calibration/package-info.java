/** Simulation-based calibration of the default run, with each replicate held to quadrature. */
@NullMarked
package dev.curvet.benchmarks.calibration;

import org.jspecify.annotations.NullMarked;
