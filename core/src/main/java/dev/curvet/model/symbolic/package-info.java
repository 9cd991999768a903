/** Numbers that may depend on a model's variables, and their algebra. */
@NullMarked
package dev.curvet.model.symbolic;

import org.jspecify.annotations.NullMarked;
