package dev.curvet.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes names and numbers for the page. */
final class Text {
  private Text() {}

  /** Makes any text inert, in an element or in a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String count(long count) {
    String digits = Long.toString(count);
    var text = new StringBuilder(digits);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String whole(double value) {
    return Double.isFinite(value) ? count(Math.round(value)) : special(value);
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : special(value);
  }

  /** Writes a value down to the given significant digit of {@code scale}. */
  static String toScale(double value, double scale, int digits) {
    if (!Double.isFinite(value)) {
      return special(value);
    }
    double unit = scale > 0 && Double.isFinite(scale) ? scale : Math.abs(value) / 1000;
    if (unit == 0) {
      return "0";
    }
    int decimals = digits - 1 - (int) Math.floor(Math.log10(unit) + 1e-9);
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    if (decimals <= (Math.abs(value) < 1e-4 ? 5 : 10) && Math.abs(value) < 1e7) {
      return rounded.toPlainString();
    }
    if (rounded.signum() == 0) {
      return "0";
    }
    rounded = rounded.round(new MathContext(10)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
        .replaceFirst("e\\+?(-?)0*(\\d)", "e$1$2");
  }

  private static String special(double value) {
    return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  }
}
