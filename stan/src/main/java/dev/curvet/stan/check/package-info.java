/**
 * Resolves names and overloads, gives each expression its type, and holds a program to the rules of
 * its blocks.
 */
@NullMarked
package dev.curvet.stan.check;

import org.jspecify.annotations.NullMarked;
