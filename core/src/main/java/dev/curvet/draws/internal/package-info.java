/** The text of stored files, and helpers that the sampler shares. Not exported. */
@NullMarked
package dev.curvet.draws.internal;

import org.jspecify.annotations.NullMarked;
