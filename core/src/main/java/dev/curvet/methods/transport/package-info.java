/** HMC through the transport map: its integrator, and the learned map of the parameters. */
@NullMarked
package dev.curvet.methods.transport;

import org.jspecify.annotations.NullMarked;
