package dev.curvet.draws;

import dev.curvet.draws.internal.Decimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads the numbers in a row of CSV. */
final class CsvNumbers {
  private CsvNumbers() {}

  /** A cell that holds no number. */
  static final class NotANumber extends Exception {
    private static final long serialVersionUID = 1;
    final int column;

    NotANumber(int column, String text) {
      super(text.length() > 40 ? text.substring(0, 40) + "..." : text);
      this.column = column;
    }
  }

  /**
   * Reads the ascending {@code columns} into {@code values}, and returns where the cell after the
   * last of them starts. That is beyond {@code end} if the last one ran up to it.
   *
   * @param column the number of the cell that starts at {@code at}
   */
  static int read(byte[] text, int at, int end, int column, int[] columns, double[] values)
      throws NotANumber {
    for (int k = 0; k < columns.length; k++, column++) {
      for (; column < columns[k]; column++) {
        at = cellEnd(text, at, end) + 1;
      }
      int stop = readPlain(text, at, end, values, k);
      if (stop < 0) {
        stop = cellEnd(text, at, end);
        values[k] = readAny(text, Math.min(at, end), Math.min(stop, end), column);
      }
      at = stop + 1;
    }
    return at;
  }

  private static int cellEnd(byte[] text, int at, int end) {
    while (at < end && text[at] != ',') {
      at++;
    }
    return at;
  }

  /** Returns the cell's end, or -1 unless one exact operation gives its value. */
  private static int readPlain(byte[] text, int at, int end, double[] values, int slot) {
    if (at >= end) {
      return -1;
    }
    int negative = (((text[at] ^ '-') & 0xff) - 1) >>> 31; // 1 or 0, without a branch
    int first = at + negative;
    int i = first;
    long significand = 0;
    for (int digit; i < end && (digit = text[i] - '0') >= 0 && digit <= 9; i++) {
      significand = 10 * significand + digit;
    }
    int digits = i - first;
    int power = 0;
    if (i < end && text[i] == '.') {
      int fraction = ++i;
      for (int digit; i < end && (digit = text[i] - '0') >= 0 && digit <= 9; i++) {
        significand = 10 * significand + digit;
      }
      power = fraction - i;
      digits -= power;
    }
    if (i + 3 < end && text[i] == 'e' && (text[i + 1] == '-' || text[i + 1] == '+')) {
      int tens = text[i + 2] - '0';
      int ones = text[i + 3] - '0';
      if (tens < 0 || tens > 9 || ones < 0 || ones > 9) {
        return -1;
      }
      power += (text[i + 1] == '-' ? -1 : 1) * (10 * tens + ones);
      i += 4;
    }
    if (digits == 0
        || digits > 18
        || significand > 1L << 53
        || Math.abs(power) > Decimal.MAX_EXACT_POWER
        || (i < end && text[i] != ',')) {
      return -1;
    }
    values[slot] = Decimal.scale((double) significand, power) * (1 - 2 * negative);
    return i;
  }

  private static double readAny(byte[] text, int from, int to, int column) throws NotANumber {
    String cell = new String(text, from, to - from, StandardCharsets.UTF_8).strip();
    if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
      cell = cell.substring(1, cell.length() - 1).strip();
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "+nan", "na" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> readDecimal(cell, column);
    };
  }

  private static double readDecimal(String cell, int column) throws NotANumber {
    // Java would also take hexadecimal and a type suffix.
    for (int i = 0; i < cell.length(); i++) {
      if ("0123456789.-+eE".indexOf(cell.charAt(i)) < 0) {
        throw new NotANumber(column, cell);
      }
    }
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      throw new NotANumber(column, cell);
    }
  }
}
