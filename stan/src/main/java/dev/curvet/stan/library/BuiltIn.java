package dev.curvet.stan.library;

import dev.curvet.stan.value.Value;

/** One overload of a built-in function. It changes no argument, and may return one. */
public interface BuiltIn {
  Value apply(Value[] arguments, Effects effects);
}
