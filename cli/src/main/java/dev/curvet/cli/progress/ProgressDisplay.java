package dev.curvet.cli.progress;

import dev.curvet.sampling.Listener;
import dev.curvet.sampling.Progress;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Shows a run's progress: a bar for each chain on a terminal, and plain lines anywhere else. */
public final class ProgressDisplay implements Listener, AutoCloseable {
  private static final double SECONDS_PER_FRAME = 0.1;
  private static final double SECONDS_PER_LINE = 10;
  private static final int MOST_BARS = 16;

  /** The width of all on a line but its bar. */
  private static final int TEXT_WIDTH = 62;

  private static final String ESC = "\u001B[";

  private final PrintWriter err;
  private final int chains;

  /** The terminal's width, or 0 for plain lines. */
  private final int columns;

  private final String cells;
  private final long origin = System.nanoTime();
  private final Map<Integer, ChainStatus> statuses = new TreeMap<>();
  private final Map<Integer, Double> lastLine = new HashMap<>();
  private String heading;
  private double lastFrame = Double.NEGATIVE_INFINITY;
  private int linesDrawn;

  ProgressDisplay(PrintWriter err, String heading, int chains, int columns) {
    this.err = err;
    this.heading = heading;
    this.chains = chains;
    this.columns = columns;
    cells = "UTF-8".equals(System.getProperty("stderr.encoding")) ? "█░" : "#.";
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher passes its width. */
  public static ProgressDisplay open(PrintWriter err, String heading, int chains) {
    Integer width = Integer.getInteger("curvet.terminal");
    return new ProgressDisplay(err, heading, chains, width == null ? 0 : width > 0 ? width : 80);
  }

  @Override
  public void progress(Progress p) {
    double now = (System.nanoTime() - origin) / 1e9;
    show(
        new ChainStatus(
            p.chainId(),
            p.phase(),
            p.isSampling(),
            p.done(),
            p.expected(),
            p.divergences(),
            now,
            0,
            0));
  }

  @Override
  public synchronized void splitChosen(String description) {
    heading += System.lineSeparator() + description.replace("\n", System.lineSeparator());
  }

  synchronized void show(ChainStatus latest) {
    // Held back until now, since the run may yet have been refused.
    if (!heading.isEmpty()) {
      err.println(heading);
      heading = "";
    }
    ChainStatus earlier = statuses.get(latest.id());
    ChainStatus status = earlier == null ? latest : latest.after(earlier);
    statuses.put(status.id(), status);
    boolean milestone =
        earlier == null
            || earlier.sampling() != status.sampling()
            || earlier.isFinished() != status.isFinished();
    if (columns > 0) {
      if (milestone || status.time() - lastFrame >= SECONDS_PER_FRAME) {
        lastFrame = status.time();
        draw("");
      }
    } else if (milestone
        || status.time() - lastLine.getOrDefault(status.id(), 0.0) >= SECONDS_PER_LINE) {
      lastLine.put(status.id(), status.time());
      err.println(status.plainLine());
      err.flush();
    }
  }

  @Override
  public synchronized void notice(int chain, String message) {
    String line = "chain " + chain + ": " + message;
    if (columns > 0) {
      draw(line + "\n");
    } else {
      err.println(line);
      err.flush();
    }
  }

  /** Replaces the last frame, in one write so that it does not flicker. */
  private void draw(String above) {
    var frame = new StringBuilder("\r");
    if (linesDrawn > 0) {
      frame.append(ESC).append(linesDrawn).append('A');
    }
    frame.append(above.isEmpty() ? "" : ESC + "J" + above);
    List<ChainStatus> shown =
        statuses.values().stream()
            .filter(status -> chains <= MOST_BARS || !status.isFinished())
            .limit(MOST_BARS)
            .toList();
    linesDrawn = 0;
    for (ChainStatus status : shown) {
      line(frame, status.barLine(Math.clamp(columns - TEXT_WIDTH - 1L, 5, 40), cells));
    }
    if (shown.size() < chains) {
      long finished = statuses.values().stream().filter(ChainStatus::isFinished).count();
      line(
          frame,
          "%s of %s chains done, %s waiting".formatted(finished, chains, chains - statuses.size()));
    }
    err.print(frame.append(ESC).append('J'));
    err.flush();
  }

  /** A line that wrapped would spoil the count of lines to go back up. */
  private void line(StringBuilder frame, String text) {
    frame.append(text, 0, Math.min(text.length(), columns - 1)).append(ESC).append("K\n");
    linesDrawn++;
  }

  @Override
  public synchronized void close() {
    if (!statuses.isEmpty()) {
      if (columns > 0) {
        draw("");
      }
      err.println();
      err.flush();
    }
  }
}
