/** Stan's built-in functions and operators, as a view of the catalogue in core. */
@NullMarked
package dev.curvet.stan.library;

import org.jspecify.annotations.NullMarked;
