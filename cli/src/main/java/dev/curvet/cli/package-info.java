/** The {@code curvet} command. */
@NullMarked
package dev.curvet.cli;

import org.jspecify.annotations.NullMarked;
