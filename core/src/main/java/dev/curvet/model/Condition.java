package dev.curvet.model;

import dev.curvet.model.symbolic.Comparison;

/** A comparison of two reals, for {@link Functions#where} and {@link ModelBuilder#require}. */
public final class Condition {
  final Comparison comparison;

  Condition(Comparison comparison) {
    this.comparison = comparison;
  }

  /** Returns the comparison in words. */
  @Override
  public String toString() {
    return comparison.toString();
  }
}
