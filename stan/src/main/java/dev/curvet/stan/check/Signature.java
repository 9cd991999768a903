package dev.curvet.stan.check;

import java.util.List;
import java.util.StringJoiner;

/**
 * One way to call a function.
 *
 * @param function as in {@link dev.curvet.stan.syntax.Expr.Call#function}
 */
record Signature(Spread spread, List<TypePattern> parameters, TypePattern result, int function) {
  /** The containers over which a signature is vectorised. */
  enum Spread {
    NONE,
    /** Arrays of the first argument. */
    FIRST,
    /** Containers of one shape, element by element. */
    ELEMENTS
  }

  static String listed(List<?> items) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (Object item : items) {
      text.add(item.toString());
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return listed(parameters)
        + switch (spread) {
          case NONE -> "";
          case FIRST -> ", or an array of the first";
          case ELEMENTS -> ", or containers of one shape";
        };
  }
}
