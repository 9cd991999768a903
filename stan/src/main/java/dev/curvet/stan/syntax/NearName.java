package dev.curvet.stan.syntax;

import java.util.Locale;

/** Suggests what a misspelt name may have meant. */
public final class NearName {
  private static final int MOST_EDITS = 3;
  private static final int LETTERS_AN_EDIT = 3;
  private static final int LONGEST = 100;

  private NearName() {}

  /** A sentence that starts with a space, or nothing if no name is near. */
  public static String hint(String name, Iterable<String> known) {
    if (name.length() > LONGEST) {
      return "";
    }
    String best = "";
    int least = Math.min(MOST_EDITS, name.length() / LETTERS_AN_EDIT) + 1;
    for (String other : known) {
      if (Math.abs(other.length() - name.length()) <= MOST_EDITS && !other.equals(name)) {
        int edits = distance(name, other);
        if (edits < least || (edits == least && other.compareTo(best) < 0)) {
          least = edits;
          best = other;
        }
      }
    }
    return best.isEmpty() ? "" : " Did you mean '" + best + "'?";
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours, ignoring case. */
  public static int distance(String typed, String name) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
