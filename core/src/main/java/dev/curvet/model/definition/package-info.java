/** A model's variables and terms, from their declaration to a compiled target. */
@NullMarked
package dev.curvet.model.definition;

import org.jspecify.annotations.NullMarked;
