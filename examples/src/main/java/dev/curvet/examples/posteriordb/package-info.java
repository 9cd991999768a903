/** More models of posteriordb, which read its data files and keep its names. */
@NullMarked
package dev.curvet.examples.posteriordb;

import org.jspecify.annotations.NullMarked;
