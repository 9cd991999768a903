/** From a model's file or name, and its data, to a target. */
@NullMarked
package dev.curvet.cli.loading;

import org.jspecify.annotations.NullMarked;
