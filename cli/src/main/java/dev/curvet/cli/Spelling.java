package dev.curvet.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Guesses what a mistyped name was meant to be. */
final class Spelling {
  private Spelling() {}

  /** Returns a sentence such as " Did you mean cev?", or nothing if no name is close. */
  static String suggestion(String typed, Collection<String> names) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(
            name ->
                distance(lower, name) <= Math.max(1, name.length() / 3)
                    || (lower.length() > 3 && name.contains(lower)))
        .min(Comparator.comparingInt(name -> distance(lower, name)))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  /** Counts the insertions, deletions, replacements and swaps between two names, ignoring case. */
  private static int distance(String typed, String name) {
    String b = name.toLowerCase(Locale.ROOT);
    int[][] edits = new int[typed.length() + 1][b.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (typed.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == b.charAt(j - 2)
            && typed.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[typed.length()][b.length()];
  }
}
