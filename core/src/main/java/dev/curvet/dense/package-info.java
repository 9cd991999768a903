/** Dense linear algebra on a model's values: in scalars where it is small, and else in blocks. */
@NullMarked
package dev.curvet.dense;

import org.jspecify.annotations.NullMarked;
