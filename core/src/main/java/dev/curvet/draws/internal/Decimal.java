package dev.curvet.draws.internal;

import java.nio.charset.StandardCharsets;

/** Writes numbers as Stan CSV spells them, in any locale and without garbage. */
public final class Decimal {
  /** The most bytes that one number takes. */
  public static final int MAX_LENGTH = 26;

  /** The most digits that survive scaling in double precision. */
  public static final int MAX_SCALED_DIGITS = 15;

  /** The largest power of ten that a double holds exactly. */
  public static final int MAX_EXACT_POWER = 22;

  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Decimal() {}

  /** Returns what {@link #write} writes. */
  public static String format(double value, int digits) {
    byte[] text = new byte[MAX_LENGTH];
    return new String(text, 0, write(value, digits, text, 0), StandardCharsets.US_ASCII);
  }

  /**
   * Writes a value at {@code at}, without trailing zeros, and returns where it ends. With more than
   * {@link #MAX_SCALED_DIGITS} significant digits, the text reads back as exactly this value.
   */
  public static int write(double value, int digits, byte[] out, int at) {
    double size = Math.abs(value);
    if (!(size > 1e-300 && size < 1e300) || digits > MAX_SCALED_DIGITS) {
      return writeExactly(value, out, at);
    }
    out[at] = '-';
    int start = at + (int) (Double.doubleToRawLongBits(value) >>> 63);
    // 78913 / 2^18 is log10(2), so this is the decimal exponent or one below it.
    int exponent = (Math.getExponent(size) * 78913) >> 18;
    // Sign bits stand in for branches, which random draws would mispredict.
    double room = Math.nextDown(POWERS[digits] - 0.5) - scale(size, digits - 1 - exponent);
    exponent += (int) (Double.doubleToRawLongBits(room) >>> 63);
    long significand = (long) (scale(size, digits - 1 - exponent) + 0.5);
    if (exponent < -4 || exponent >= digits) {
      return writeExponent(exponent, out, writePointed(significand, digits, 0, out, start));
    }
    return writePointed(significand, digits, exponent, out, start);
  }

  /** Returns value × 10^power, correctly rounded up to {@link #MAX_EXACT_POWER} either way. */
  public static double scale(double value, int power) {
    for (; power > MAX_EXACT_POWER; power -= MAX_EXACT_POWER) {
      value *= POWERS[MAX_EXACT_POWER];
    }
    for (; power < -MAX_EXACT_POWER; power += MAX_EXACT_POWER) {
      value /= POWERS[MAX_EXACT_POWER];
    }
    return power >= 0 ? value * POWERS[power] : value / POWERS[-power];
  }

  /** Writes the digits after any leading zeros, then shifts the whole part left to fit a point. */
  private static int writePointed(long significand, int digits, int exponent, byte[] out, int at) {
    for (int i = 1; i <= 4; i++) {
      out[at + i] = '0';
    }
    int zeros = -exponent & (exponent >> 31);
    int end = writeDigits(significand, digits, out, at + 1 + zeros);
    int point = at + 1 + exponent + zeros;
    out[at] = out[at + 1];
    for (int i = at + 1; i < point; i++) {
      out[i] = out[i + 1];
    }
    out[point] = '.';
    return trimZeros(out, end);
  }

  private static int trimZeros(byte[] out, int end) {
    while (out[end - 1] == '0') {
      end--;
    }
    return out[end - 1] == '.' ? end - 1 : end;
  }

  private static int writeDigits(long value, int count, byte[] out, int at) {
    int left = count;
    if (left >= 8) {
      left -= 8;
      writeEight(value % 100_000_000, out, at + left);
      value /= 100_000_000;
    }
    for (; left > 1; value /= 10) {
      out[at + --left] = (byte) ('0' + value % 10);
    }
    if (left == 1) {
      out[at] = (byte) ('0' + value);
    }
    return at + count;
  }

  /** Splits into two, four and then eight groups of digits, all within one long. */
  private static void writeEight(long value, byte[] out, int at) {
    long fours = (value / 10_000) | (value % 10_000) << 32;
    long hundreds = ((fours * 10_486) >>> 20) & 0x7f_0000_007fL;
    long twos = hundreds | (fours - 100 * hundreds) << 16;
    long tens = ((twos * 103) >>> 10) & 0x000f_000f_000f_000fL;
    long text = (tens | (twos - 10 * tens) << 8) + 0x3030_3030_3030_3030L;
    out[at] = (byte) text;
    out[at + 1] = (byte) (text >>> 8);
    out[at + 2] = (byte) (text >>> 16);
    out[at + 3] = (byte) (text >>> 24);
    out[at + 4] = (byte) (text >>> 32);
    out[at + 5] = (byte) (text >>> 40);
    out[at + 6] = (byte) (text >>> 48);
    out[at + 7] = (byte) (text >>> 56);
  }

  private static int writeExponent(int exponent, byte[] out, int at) {
    out[at] = 'e';
    out[at + 1] = (byte) (exponent < 0 ? '-' : '+');
    int size = Math.abs(exponent);
    return writeDigits(size, size < 100 ? 2 : 3, out, at + 2);
  }

  private static int writeExactly(double value, byte[] out, int at) {
    String text;
    if (value == 0) {
      text = "0";
    } else if (Double.isInfinite(value)) {
      text = value > 0 ? "inf" : "-inf";
    } else {
      text = Double.toString(value);
    }
    int length = text.endsWith(".0") ? text.length() - 2 : text.length();
    for (int i = 0; i < length; i++) {
      out[at + i] = (byte) text.charAt(i);
    }
    return at + length;
  }
}
