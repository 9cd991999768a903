package dev.curvet.stan.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's function.
 *
 * @param body null if it is declared and never defined, as for one in C++
 * @param slots the size of its frame, which starts with the arguments
 */
public record Definition(
    Place at, String name, Type result, List<Argument> arguments, @Nullable Stmt body, int slots) {

  /** One argument, which may be marked {@code data}. */
  public record Argument(Place at, String name, Type type, boolean dataOnly) {}
}
