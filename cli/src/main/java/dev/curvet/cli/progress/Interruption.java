package dev.curvet.cli.progress;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While open, turns Ctrl-C and {@code kill} into a request to stop, and keeps the JVM alive until
 * the run has been saved.
 */
public final class Interruption implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::awaitClose, "curvet-interruption");
  private volatile boolean requested;

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean isRequested() {
    return requested;
  }

  private void awaitClose() {
    requested = true;
    try {
      // A model caught in a loop must not make Ctrl-C useless. The last checkpoint then stands.
      if (!closed.await(20, TimeUnit.SECONDS)) {
        System.err.println("curvet: a chain did not stop. Resume continues from its checkpoint.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The JVM now exits, with the signal's status.
    }
  }
}
