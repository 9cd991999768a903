/** What a run works on: the analysed target, the settings, random streams and saved state. */
@NullMarked
package dev.curvet.problem;

import org.jspecify.annotations.NullMarked;
