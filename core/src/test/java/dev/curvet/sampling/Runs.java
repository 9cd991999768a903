package dev.curvet.sampling;

import dev.curvet.draws.Draws;
import dev.curvet.storage.RunFolder;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Short runs, and ways to compare them. */
final class Runs {
  static final Hierarchy MODEL = Hierarchy.ofSize(3);

  private Runs() {}

  /** Collects notices. */
  static class Notices implements Listener {
    final List<String> texts = new CopyOnWriteArrayList<>();

    @Override
    public void progress(Progress progress) {}

    @Override
    public void notice(int chain, String message) {
      texts.add(message);
    }
  }

  static Sampler quick(Target target) {
    return Sampler.of(target).seed(7).chains(1).warmup(60).draws(100).logWarnings(false);
  }

  static Sampler quick() {
    return quick(MODEL);
  }

  static Sampler resume(Path folder) {
    return Sampler.resume(MODEL, folder).logWarnings(false);
  }

  static BooleanSupplier afterCalls(int calls) {
    var count = new AtomicInteger();
    return () -> count.incrementAndGet() > calls;
  }

  /** Returns a chain's file without the elapsed times, which alone may differ between runs. */
  static String text(Path folder, int chain) throws IOException {
    return Files.readString(RunFolder.csv(folder, chain))
        .replaceAll("(?m)^(#[ A-Za-z:]+)[0-9.]+ seconds", "$1seconds");
  }

  static double[][][] rows(Fit fit) {
    Draws draws = fit.draws();
    double[][][] rows = new double[draws.chainCount()][][];
    for (int c = 0; c < rows.length; c++) {
      rows[c] = new double[draws.drawCount(c)][];
    }
    draws.forEachRow((chain, draw, row) -> rows[chain][draw] = row.clone());
    return rows;
  }
}
