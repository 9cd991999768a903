/** The catalogue of distributions, one to a file, in Stan's parameterisation. */
@NullMarked
package dev.curvet.model.families;

import org.jspecify.annotations.NullMarked;
