/** What all distributions share, and the ways to make one from others. */
@NullMarked
package dev.curvet.model.laws;

import org.jspecify.annotations.NullMarked;
