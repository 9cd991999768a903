package dev.curvet.stan.parse;

import dev.curvet.stan.syntax.Place;

/** A word, a literal or a symbol. The text of a string keeps its quotes. */
record Token(Sort sort, String text, Place at) {
  enum Sort {
    WORD,
    NUMBER,
    STRING,
    SYMBOL,
    END,
    /** Ends the tokens, with the problem as its text, so that an earlier error is told first. */
    UNREADABLE
  }

  boolean is(String expected) {
    return text.equals(expected);
  }

  @Override
  public String toString() {
    int shown = 40;
    return sort == Sort.END
        ? "the end of the program"
        : "'" + (text.length() > shown ? text.substring(0, shown) + "..." : text) + "'";
  }
}
