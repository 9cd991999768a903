package dev.curvet.stan.syntax;

import java.util.Locale;

/** The blocks of a program, in their order. */
public enum Block {
  FUNCTIONS,
  DATA,
  TRANSFORMED_DATA,
  PARAMETERS,
  TRANSFORMED_PARAMETERS,
  MODEL,
  GENERATED_QUANTITIES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
