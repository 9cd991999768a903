/**
 * Turns text into a tree by recursive descent. It reads today's syntax and the one before Stan
 * 2.33, in any mixture.
 */
@NullMarked
package dev.curvet.stan.parse;

import org.jspecify.annotations.NullMarked;
