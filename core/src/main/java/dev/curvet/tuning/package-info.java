/** The part of warm-up that all methods share, and what a method must provide to it. */
@NullMarked
package dev.curvet.tuning;

import org.jspecify.annotations.NullMarked;
