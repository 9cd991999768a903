package dev.curvet.cli.progress;

import java.util.Locale;

/**
 * How far a chain has come, and how that is shown. Times are in seconds.
 *
 * @param recentTime the time spent in this stage, with what is long past weighted down
 * @param recentDone the iterations done in that time, weighted alike
 */
record ChainStatus(
    int id,
    String phase,
    boolean sampling,
    int done,
    int expected,
    long divergences,
    double time,
    double recentTime,
    double recentDone) {
  /** Short, so that the slow start before the JIT has compiled the model is soon forgotten. */
  private static final double MEMORY = 5;

  /** Returns this status with the pace since the earlier one, if that is of the same stage. */
  ChainStatus after(ChainStatus earlier) {
    if (earlier.sampling != sampling || done < earlier.done) {
      return this;
    }
    double elapsed = time - earlier.time;
    double weight = Math.exp(-elapsed / MEMORY);
    return new ChainStatus(
        id,
        phase,
        sampling,
        done,
        expected,
        divergences,
        time,
        weight * earlier.recentTime + elapsed,
        weight * earlier.recentDone + done - earlier.done);
  }

  boolean isFinished() {
    return sampling && done >= expected;
  }

  String plainLine() {
    String left = timeLeft();
    return "chain %s: %s %s".formatted(id, stage(), count())
        + (left.isEmpty() ? "" : ", " + left)
        + ", "
        + remark();
  }

  /** Returns a line with a bar of {@code width} cells, drawn with the two given characters. */
  String barLine(int width, String cells) {
    int filled = Math.clamp((long) width * done / Math.max(1, expected), 0, width);
    return String.format(
            Locale.ROOT,
            "chain %-2d %-8s %s%s %13s  %-12s %s",
            id,
            stage(),
            cells.substring(0, 1).repeat(filled),
            cells.substring(1).repeat(width - filled),
            count(),
            timeLeft(),
            remark())
        .stripTrailing();
  }

  private String stage() {
    return isFinished() ? "done" : sampling ? "sampling" : "warm-up";
  }

  private String count() {
    return done + "/" + expected;
  }

  private String remark() {
    return sampling ? divergences + " divergent" : phase;
  }

  /** Estimates the time to the end of this stage, once there is enough to go on. */
  private String timeLeft() {
    if (done >= expected || recentDone < 1 || recentTime < 0.5) {
      return "";
    }
    long seconds = Math.round(Math.max(1, recentTime * (expected - done) / recentDone));
    if (seconds < 60) {
      return seconds + "s left";
    }
    return seconds < 3600
        ? seconds / 60 + "m " + seconds % 60 + "s left"
        : seconds / 3600 + "h " + seconds / 60 % 60 + "m left";
  }
}
