/** What {@code curvet check} finds out about a target. */
@NullMarked
package dev.curvet.cli.check;

import org.jspecify.annotations.NullMarked;
