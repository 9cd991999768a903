/** Reads data files as people save them. */
@NullMarked
package dev.curvet.cli.data;

import org.jspecify.annotations.NullMarked;
