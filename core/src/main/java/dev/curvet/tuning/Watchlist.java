package dev.curvet.tuning;

import dev.curvet.problem.AnalysedTarget;
import java.util.stream.IntStream;

/**
 * Picks the coordinates whose mixing warm-up measures: the parameters, and a sample of the latents.
 */
final class Watchlist {
  /** Latents are alike, so a few stand for all. */
  private static final int LATENTS = 8;

  /** With more, measuring would cost as much as the steps of a small model. */
  private static final int PARAMETERS = 40;

  private Watchlist() {}

  static int[] of(AnalysedTarget problem) {
    return IntStream.concat(
            spread(0, problem.latents(), LATENTS),
            spread(problem.latents(), problem.parameters(), PARAMETERS))
        .toArray();
  }

  /** Returns evenly spaced indices that include the last, since scales tend to be declared last. */
  private static IntStream spread(int first, int count, int most) {
    int taken = Math.min(count, most);
    return IntStream.rangeClosed(1, taken).map(k -> first + (int) ((long) k * count / taken) - 1);
  }
}
