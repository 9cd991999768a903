package dev.curvet.stan.target;

import dev.curvet.stan.value.Fault;
import java.util.concurrent.atomic.AtomicInteger;

/** Tells the user of the first few faults that a run survives. It may be shared between threads. */
final class Failures {
  private static final int SHOWN = 5;

  private final AtomicInteger left = new AtomicInteger(SHOWN);

  /** Warns of a fault and of what follows from it, or throws if it ends the run. */
  void report(Fault fault, String consequence) {
    if (fault.endsRun()) {
      throw fault.toError();
    }
    int before = left.getAndUpdate(count -> Math.max(0, count - 1));
    if (before > 0) {
      warn(fault, consequence + (before == 1 ? " Later failures will not be shown." : ""));
    }
  }

  static void warn(Fault fault, String consequence) {
    warn(fault.summary() + ". " + consequence);
  }

  static void warn(String message) {
    System.getLogger("dev.curvet").log(System.Logger.Level.WARNING, message);
  }
}
