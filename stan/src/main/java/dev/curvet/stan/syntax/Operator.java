package dev.curvet.stan.syntax;

/** The operators. */
public enum Operator {
  OR("||"),
  AND("&&"),
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  /** Truncates if both operands are ints; solves if the right one is a matrix. */
  DIVIDE("/"),
  MODULO("%"),
  ELEMENT_MULTIPLY(".*"),
  ELEMENT_DIVIDE("./"),
  INT_DIVIDE("%/%"),
  LEFT_DIVIDE("\\"),
  POWER("^"),
  ELEMENT_POWER(".^"),
  NEGATE("-"),
  PLUS("+"),
  NOT("!"),
  TRANSPOSE("'");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
