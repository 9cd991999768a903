/** The expression graph of a model, and the operations that its nodes stand for. */
@NullMarked
package dev.curvet.compile.graph;

import org.jspecify.annotations.NullMarked;
