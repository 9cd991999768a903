/** The arithmetic behind the diagnostics. Nothing here judges, or knows a name. */
@NullMarked
package dev.curvet.draws.statistics;

import org.jspecify.annotations.NullMarked;
