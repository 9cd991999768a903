/** All that a sampler sees of a model. */
@NullMarked
package dev.curvet.target;

import org.jspecify.annotations.NullMarked;
