/** Running chains: {@link dev.curvet.sampling.Sampler} in, {@link dev.curvet.sampling.Fit} out. */
@NullMarked
package dev.curvet.sampling;

import org.jspecify.annotations.NullMarked;
