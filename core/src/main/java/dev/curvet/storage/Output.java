package dev.curvet.storage;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Where one chain's draws go. */
public interface Output {
  /** Keeps a row, whose array will be reused. The header is asked for at the first row. */
  void add(double[] row, Supplier<String> header) throws IOException;

  /** Returns whether rows that a crash left behind are still to be drawn again. */
  default boolean isAhead() {
    return false;
  }

  /** Returns whether {@link #save} should be called, at this value of {@link System#nanoTime}. */
  default boolean isSaveDue(long now) {
    return false;
  }

  /** Takes a checkpoint. The position and the state are empty before the first round of warm-up. */
  default void save(NamedValues chain, double[] position, NamedValues state) throws IOException {}

  /** Ends the output, complete or not, with the trailer for its number of rows. */
  default void finish(IntFunction<String> trailer) throws IOException {}
}
