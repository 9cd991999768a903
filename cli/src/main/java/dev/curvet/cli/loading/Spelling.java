package dev.curvet.cli.loading;

import dev.curvet.stan.syntax.NearName;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Guesses what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns a sentence such as " Did you mean cev?", or nothing if no name is close. */
  public static String suggestion(String typed, Collection<String> names) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(
            name ->
                NearName.distance(lower, name) <= Math.max(1, name.length() / 3)
                    || (lower.length() > 3 && name.contains(lower)))
        .min(Comparator.comparingInt(name -> NearName.distance(lower, name)))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }
}
