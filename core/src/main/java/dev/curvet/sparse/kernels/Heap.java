package dev.curvet.sparse.kernels;

import java.util.Locale;

/** Refuses arrays that cannot be had, before they are allocated. */
public final class Heap {
  /** The longest array that every JVM allows, less room for the kernels' padding. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  private Heap() {}

  /** Checks that {@code what} can be held in {@code entries} array slots and {@code bytes}. */
  public static void require(String what, long entries, long bytes) {
    if (entries > MAX_LENGTH) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s needs %,d entries, and an int index reaches only %,d",
              what,
              entries,
              MAX_LENGTH));
    }
    if (bytes < 1 << 20 || bytes <= available()) {
      return;
    }
    if (bytes < Runtime.getRuntime().maxMemory()) {
      System.gc(); // Garbage counts as used until it is collected.
    }
    long available = available();
    if (bytes > available) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s needs %,d entries in %,d MB, and the heap has %,d MB free; raise it with -Xmx",
              what,
              entries,
              bytes >> 20,
              available >> 20));
    }
  }

  private static long available() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
