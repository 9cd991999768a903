/**
 * What all methods share: points, the contract of an integrator, and transitions. Nothing adapts.
 */
@NullMarked
package dev.curvet.dynamics;

import org.jspecify.annotations.NullMarked;
