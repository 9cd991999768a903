/** The expression in one lane of a loop: its simplification and its symbolic derivatives. */
@NullMarked
package dev.curvet.compile.derivatives;

import org.jspecify.annotations.NullMarked;
