package dev.curvet.compile.bytecode;

import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;

/**
 * One instruction of a {@link Stage}, on the place {@code offset} of a bank.
 *
 * <p>A varying value lies at the offset plus its lane, counted within the block for {@link
 * Bank#BUFFER}. {@link Bank#SCALARS} and uniform loads have no lanes.
 */
record Step(Action action, Expr value, Bank bank, int offset) {
  enum Action {
    /** Computes the value from its operands. Has no place. */
    COMPUTE,
    LOAD,
    SET,
    ADD,
    /** Adds to the running sums that start at the place. */
    SUM
  }

  static Step compute(Expr value) {
    return new Step(Action.COMPUTE, value, Bank.SCALARS, 0);
  }

  /** Returns whether this gives a value that is the same in every lane. */
  boolean isInvariant() {
    return (action == Action.COMPUTE || action == Action.LOAD) && !value.varies();
  }
}
