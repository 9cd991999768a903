package dev.curvet.target.internal;

/**
 * Parameters whose prior is Gaussian given those after them, such as volatilities. Like the
 * latents, they lie in a funnel under their own scale.
 *
 * @param first the block's first coordinate
 * @param prior the terms of that prior, plus a <em>site</em> b (c − m) − ½ Λ (c − m)² that stands
 *     for the data on each coordinate. Here c is the coordinate as the data see it: itself, or
 *     shifted and scaled by later ones. The density's own coordinates are those from {@code first}
 *     to the last, then each Λ, each m and each b. The block is its latents, and they are Gaussian
 */
public record OuterBlock(int first, int size, Density prior) {}
