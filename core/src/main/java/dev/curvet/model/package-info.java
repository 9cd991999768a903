/** The modelling API: write a model in plain Java, and its derivatives are compiled for you. */
@NullMarked
package dev.curvet.model;

import org.jspecify.annotations.NullMarked;
