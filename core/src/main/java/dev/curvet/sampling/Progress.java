package dev.curvet.sampling;

/** How far one chain has come. */
public final class Progress {
  static final String SAMPLING = "sampling";

  private final int chainId;
  private final String phase;
  private final int done;
  private final int expected;
  private final long divergences;

  Progress(int chainId, String phase, int done, int expected, long divergences) {
    this.chainId = chainId;
    this.phase = phase;
    this.done = done;
    this.expected = expected;
    this.divergences = divergences;
  }

  /** Returns the chain's id, counted from 1. */
  public int chainId() {
    return chainId;
  }

  /** Returns a word or two for display: {@code sampling}, or a stage of warm-up. */
  public String phase() {
    return phase;
  }

  /** Returns whether warm-up is over. */
  public boolean isSampling() {
    return phase.equals(SAMPLING);
  }

  /** Returns the warm-up iterations so far or, when sampling, the draws kept. */
  public int done() {
    return done;
  }

  /** Returns what {@link #done} will reach. During warm-up this is an estimate. */
  public int expected() {
    return expected;
  }

  /** Returns the number of trajectories abandoned since warm-up. */
  public long divergences() {
    return divergences;
  }
}
