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
