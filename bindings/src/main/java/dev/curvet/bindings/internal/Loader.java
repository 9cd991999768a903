package dev.curvet.bindings.internal;

import java.lang.foreign.SymbolLookup;

/** Holds the library that this JVM uses, chosen on first use. */
public final class Loader {
  private static final Choice CHOICE = choose();

  private Loader() {}

  /** Whether a library was loaded. Throws if the bundled one is required and is not that one. */
  public static boolean isAvailable() {
    if (CHOICE.origin() != Choice.Origin.BUNDLED && Boolean.getBoolean("curvet.requireNative")) {
      throw new IllegalStateException(
          "curvet.requireNative asks for the bundled library, but this JVM has " + status());
    }
    return CHOICE.symbols() != null;
  }

  /** Says which library was loaded, and why any earlier choice was not. */
  public static String status() {
    return CHOICE.status();
  }

  /** The loaded library's symbols. */
  public static SymbolLookup symbols() {
    SymbolLookup symbols = CHOICE.symbols();
    if (symbols == null) {
      throw new IllegalStateException("No native library: " + status());
    }
    return symbols;
  }

  private static Choice choose() {
    Choice choice = Choice.make(System.getProperties(), Platform.current());
    if (!choice.problems().isEmpty()) {
      System.getLogger("dev.curvet").log(System.Logger.Level.INFO, "Using " + choice.status());
    }
    return choice;
  }
}
