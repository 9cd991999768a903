package dev.curvet.cli.data;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** How values are spelled. */
final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "null", "none", ".");
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern NUMERAL =
      Pattern.compile("[+-]?[.,]?\\d[\\d.,' ]*+([eE][+-]?\\d++)?");
  private static final int QUOTED_LENGTH = 40;

  private Cells() {}

  /** Replaces typographic spaces and signs by plain ones, and trims. */
  static String clean(String cell) {
    return cell.replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2212', '-')
        .replace('\u2019', '\'')
        .replace("\u200B", "")
        .strip();
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell is digits with marks between them, in any country's style. */
  static boolean isNumeral(String cell) {
    return NUMERAL.matcher(cell).matches();
  }

  /** Whether a cell could name a column: it has a letter, and is not a value. */
  static boolean isName(String cell) {
    return cell.chars().anyMatch(Character::isLetter) && !isNumeral(cell) && parse(cell).isEmpty();
  }

  /** Reads a number with a decimal point, a truth value, an infinity, or a missing value as NaN. */
  static OptionalDouble parse(String cell) {
    if (PLAIN.matcher(cell).matches()) {
      double value = Double.parseDouble(cell);
      return Double.isInfinite(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      case "true" -> OptionalDouble.of(1);
      case "false" -> OptionalDouble.of(0);
      default -> isMissing(cell) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    };
  }

  /** Quotes a piece of a file for a message: short, and with nothing that a terminal would obey. */
  static String quote(String cell) {
    String shown = cell.length() > QUOTED_LENGTH ? cell.substring(0, QUOTED_LENGTH) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
