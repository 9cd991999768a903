/** Metrics, integrators, transitions and the transport map. Not exported. */
@NullMarked
package dev.curvet.dynamics;

import org.jspecify.annotations.NullMarked;
