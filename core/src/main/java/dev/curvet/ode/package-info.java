/** Ordinary differential equations, solved with error control and forward sensitivities. */
@NullMarked
package dev.curvet.ode;

import org.jspecify.annotations.NullMarked;
