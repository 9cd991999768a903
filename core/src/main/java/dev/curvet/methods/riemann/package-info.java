/** The paper's method, MCRMHMC: its metric, its integrator and their tuning. */
@NullMarked
package dev.curvet.methods.riemann;

import org.jspecify.annotations.NullMarked;
