/** Turns a program and its data into a target for the samplers. */
@NullMarked
package dev.curvet.stan.target;

import org.jspecify.annotations.NullMarked;
