/** NUTS and HMC under a constant metric, with its tuning. */
@NullMarked
package dev.curvet.methods.euclidean;

import org.jspecify.annotations.NullMarked;
