package dev.curvet.warmup;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes a tuning as the command-line flags that reproduce it. */
final class Flags {
  private Flags() {}

  static String of(Tuning tuning, Scheme scheme, Schedule.Steps steps) {
    String flags =
        "--method " + tuning.algorithm.flag() + " --step-size " + number(tuning.stepSize);
    if (tuning.algorithm != Algorithm.NUTS) {
      flags += " --steps " + steps.min() + ":" + steps.max();
    }
    return flags + scheme.flags();
  }

  /** Returns a number to four digits, without an exponent. */
  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
