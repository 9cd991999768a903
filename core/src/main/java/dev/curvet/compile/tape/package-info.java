/** Interprets what is too deep or too irregular for a loop, and finds its Hessian by colouring. */
@NullMarked
package dev.curvet.compile.tape;

import org.jspecify.annotations.NullMarked;
