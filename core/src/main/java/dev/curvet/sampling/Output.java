package dev.curvet.sampling;

import dev.curvet.warmup.Chain;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where one chain's draws go. */
interface Output {
  /** Keeps a row. The array will be reused. */
  void add(double[] row, Tally tally) throws IOException;

  /** Withdraws all rows, because the chain has restarted. */
  void withdraw() throws IOException;

  /** Returns whether rows that a crash left behind are still to be drawn again. */
  default boolean isAhead() {
    return false;
  }

  /** Returns whether {@link #save} should be called, at this value of {@link System#nanoTime}. */
  default boolean isSaveDue(long now) {
    return false;
  }

  /** Takes a checkpoint. The chain is null before its first round of warm-up. */
  default void save(@Nullable Chain chain, ChainReport report) throws IOException {}

  /** Ends the output, whether or not the chain has all its draws. */
  default void finish(ChainReport report) throws IOException {}
}
