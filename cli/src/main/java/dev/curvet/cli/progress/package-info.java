/** Shows how far a run has come, and hears Ctrl-C. */
@NullMarked
package dev.curvet.cli.progress;

import org.jspecify.annotations.NullMarked;
