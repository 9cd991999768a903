/** Finds and loads the native library. */
@NullMarked
package dev.curvet.bindings.internal;

import org.jspecify.annotations.NullMarked;
