package dev.curvet.chain;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Snapshot;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The part of warm-up that a run's chains share. It depends on the seed alone, so whichever chain
 * has a thread runs its next round, and a chain that runs alone repeats it.
 */
public final class Pilot {
  private static final long POLL_MILLIS = 50;

  private record Report(String phase, int done, int expected) {}

  private final ReentrantLock lock = new ReentrantLock();

  /** The state after the last whole round, so a round that is cancelled spoils nothing. */
  private @Nullable Snapshot latest;

  private volatile Report report = new Report("start", 0, 1);

  /** Returns a state that is further on than this one: another chain's, or one round more. */
  Warmup advance(Warmup mine, ChainContext context, Monitor monitor) {
    await(monitor);
    try {
      if (latest != null && latest.number("streams") > (double) mine.streams()) {
        return Warmup.restore(context, 0, latest);
      }
      mine.advance(
          (phase, done, expected) -> {
            report = new Report(phase, done, expected);
            monitor.iteration(phase, done, expected);
          });
      var snapshot = new Snapshot();
      mine.save(snapshot);
      latest = snapshot;
      return mine;
    } finally {
      lock.unlock();
    }
  }

  private void await(Monitor monitor) {
    try {
      while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        Report last = report;
        monitor.iteration(last.phase, last.done, last.expected);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("a chain was interrupted during warm-up", e);
    }
  }
}
