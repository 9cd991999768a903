/** Maps from free coordinates to constrained variables. */
@NullMarked
package dev.curvet.model.transforms;

import org.jspecify.annotations.NullMarked;
