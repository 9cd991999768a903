/** The numeric factorization beside EJML, CSparse and CHOLMOD. */
@NullMarked
package dev.curvet.benchmarks.factor;

import org.jspecify.annotations.NullMarked;
