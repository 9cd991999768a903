/** What stands behind {@code Data}: its entries, their checks and the wording of their errors. */
@NullMarked
package dev.curvet.model.data;

import org.jspecify.annotations.NullMarked;
