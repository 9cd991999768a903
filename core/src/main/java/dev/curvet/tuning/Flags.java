package dev.curvet.tuning;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes a tuning as the command-line flags that reproduce it. */
public final class Flags {
  private Flags() {}

  public static String of(Tuning tuning, Scheme scheme, WarmupSchedule.Steps steps) {
    String flags = "--method " + tuning.method.word() + " --step-size " + number(tuning.stepSize);
    if (!tuning.method.endsAtUTurn()) {
      flags += " --steps " + steps.min() + ":" + steps.max();
    }
    return flags + scheme.flags();
  }

  /** Returns a number to four digits, without an exponent. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
