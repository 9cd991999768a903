/** Draws a run as one HTML page. */
@NullMarked
package dev.curvet.cli.report;

import org.jspecify.annotations.NullMarked;
