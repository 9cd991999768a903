/** Gaussian Markov random fields, whose sparse precision may depend on parameters. */
@NullMarked
package dev.curvet.fields;

import org.jspecify.annotations.NullMarked;
