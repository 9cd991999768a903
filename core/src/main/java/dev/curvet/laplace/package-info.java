/** The latents' conditional mode, and the maps that whiten the latents and the layers. */
@NullMarked
package dev.curvet.laplace;

import org.jspecify.annotations.NullMarked;
