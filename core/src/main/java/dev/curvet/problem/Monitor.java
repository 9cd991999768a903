package dev.curvet.problem;

/** Hears of progress in warm-up. It may throw to cancel, after which the chain cannot go on. */
public interface Monitor {
  /** Reports that {@code done} of a phase's {@code expected} iterations are over. */
  void iteration(String phase, int done, int expected);
}
