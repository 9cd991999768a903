package dev.curvet.draws.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on threads of their own, none of which outlives the call. */
public final class Parallel {
  private Parallel() {}

  /** One of the tasks. */
  public interface Task {
    /** Does task {@code index} on the thread numbered {@code worker}. */
    void run(int worker, int index);
  }

  /**
   * Runs tasks 0 to {@code count - 1}, and throws the first failure once all threads have ended.
   */
  public static void forEach(int count, int threads, Task task) {
    forEach(count, threads, task, () -> {});
  }

  /**
   * As above, and calls {@code stop} if a task fails or the caller is interrupted. The workers are
   * never interrupted, since that would close their files.
   */
  public static void forEach(int count, int threads, Task task, Runnable stop) {
    var next = new AtomicInteger();
    var failure = new AtomicReference<@Nullable Throwable>();
    List<Thread> workers = new ArrayList<>();
    for (int w = 0; w < Math.min(threads, count); w++) {
      int worker = w;
      Runnable loop =
          () -> {
            try {
              for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
                task.run(worker, i);
              }
            } catch (Throwable e) {
              failure.compareAndSet(null, e);
              stop.run();
            }
          };
      workers.add(Thread.ofPlatform().name("curvet-", w).start(loop));
    }
    joinAll(workers, stop);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw first instanceof RuntimeException e ? e : new IllegalStateException(first);
    }
  }

  private static void joinAll(List<Thread> workers, Runnable stop) {
    boolean interrupted = false;
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
          stop.run();
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
