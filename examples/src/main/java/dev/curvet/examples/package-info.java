/** Models written with the public API alone, one a file. */
@NullMarked
package dev.curvet.examples;

import org.jspecify.annotations.NullMarked;
