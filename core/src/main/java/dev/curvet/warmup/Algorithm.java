package dev.curvet.warmup;

import java.util.Locale;

/** A sampling method, or the request to choose one. */
public enum Algorithm {
  AUTO,
  MCRMHMC,
  TRANSPORT,
  NUTS,
  HMC;

  /** Returns the value of {@code --method} that selects it. */
  public String flag() {
    return name().toLowerCase(Locale.ROOT);
  }
}
