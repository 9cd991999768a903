/** The Laplace approximation beside R packages for mixed models. */
@NullMarked
package dev.curvet.benchmarks.laplace;

import org.jspecify.annotations.NullMarked;
