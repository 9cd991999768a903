package dev.curvet.cli;

import java.util.Locale;

/**
 * How far a chain has come, and how that is shown. Times are in seconds.
 *
 * @param stageStart when warm-up or sampling began in this process
 * @param stageStartDone what {@code done} was then
 */
record ChainStatus(
    int id,
    String phase,
    boolean sampling,
    int done,
    int expected,
    long divergences,
    double time,
    double stageStart,
    int stageStartDone) {

  /** Returns this status, timed from the start of the earlier one if it is of the same stage. */
  ChainStatus after(ChainStatus earlier) {
    return earlier.sampling != sampling || done < earlier.done
        ? this
        : new ChainStatus(
            id,
            phase,
            sampling,
            done,
            expected,
            divergences,
            time,
            earlier.stageStart,
            earlier.stageStartDone);
  }

  boolean isFinished() {
    return sampling && done >= expected;
  }

  String plainLine() {
    String left = timeLeft();
    return "chain %s: %s %s/%s".formatted(id, isFinished() ? "done" : phase, done, expected)
        + (left.isEmpty() ? "" : ", " + left)
        + (sampling ? ", " + divergent() : "");
  }

  /** Returns a line with a bar of {@code width} cells, drawn with the two given characters. */
  String barLine(int width, String cells) {
    int filled = Math.clamp((long) width * done / Math.max(1, expected), 0, width);
    return String.format(
            Locale.ROOT,
            "chain %-2d %-12s %s%s %11s  %-12s %s",
            id,
            isFinished() ? "done" : phase,
            cells.substring(0, 1).repeat(filled),
            cells.substring(1).repeat(width - filled),
            done + "/" + expected,
            timeLeft(),
            sampling ? divergent() : "")
        .stripTrailing();
  }

  private String divergent() {
    return divergences + " divergent";
  }

  /** Estimates the time to the end of this stage, once there is enough to go on. */
  private String timeLeft() {
    double elapsed = time - stageStart;
    if (done >= expected || done <= stageStartDone || elapsed < 0.5) {
      return "";
    }
    long seconds = (long) Math.ceil(elapsed * (expected - done) / (done - stageStartDone));
    if (seconds < 60) {
      return seconds + "s left";
    }
    return seconds < 3600
        ? seconds / 60 + "m " + seconds % 60 + "s left"
        : seconds / 3600 + "h " + seconds / 60 % 60 + "m left";
  }
}
