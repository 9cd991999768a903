/** Leave-one-out cross-validation from the draws of one fit, and the comparison of fits. */
@NullMarked
package dev.curvet.loo;

import org.jspecify.annotations.NullMarked;
