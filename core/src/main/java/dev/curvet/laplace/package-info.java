/** The latents' conditional mode, the Laplace approximation, and where a chain starts. */
@NullMarked
package dev.curvet.laplace;

import org.jspecify.annotations.NullMarked;
