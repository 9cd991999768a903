package dev.curvet.target.internal;

/**
 * Parameters whose prior is Gaussian given those after them, such as volatilities. Like the
 * latents, they lie in a funnel under their own scale.
 *
 * @param first the block's first coordinate
 * @param prior the terms of that prior, over the coordinates from {@code first} to the last. The
 *     block is its latents
 */
public record OuterBlock(int first, int size, Density prior) {}
