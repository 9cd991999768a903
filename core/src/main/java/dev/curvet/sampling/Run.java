package dev.curvet.sampling;

import dev.curvet.chain.Pilot;
import dev.curvet.draws.Draws;
import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Settings;
import dev.curvet.storage.Checkpoint;
import dev.curvet.storage.Fingerprint;
import dev.curvet.storage.FolderOutput;
import dev.curvet.storage.MemoryOutput;
import dev.curvet.storage.RunFolder;
import dev.curvet.target.internal.Quantities;
import dev.curvet.target.internal.SplitTarget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One call of {@link Sampler#run}: what its chains share, and their threads. */
final class Run {
  /** The summary may take a third of the heap, and the chains need some too. */
  private static final double HEAP_SHARE_FOR_DRAWS = 0.5;

  private static final int ROW_OVERHEAD_BYTES = 32;

  final Options options;
  final Settings settings;
  final List<Quantities> random;
  final Columns columns;
  final AnalysedTarget problem;
  final Listener listener;
  final Pilot pilot = new Pilot();
  private final SplitTarget target;
  private final int threads;
  private final BooleanSupplier cancelled;
  private volatile boolean stopped;

  /** Checks all that can be checked before a folder is touched. */
  Run(
      SplitTarget target,
      Options options,
      int threads,
      Listener listener,
      BooleanSupplier cancelled) {
    this.target = target;
    this.options = options;
    this.threads = threads;
    this.listener = listener;
    this.cancelled = cancelled;
    settings = options.forChains(target);
    random = Recorder.random(target.model(), options.predict);
    columns = new Columns(Recorder.columns(target, random), target, options.keep);
    problem = new AnalysedTarget(target, options.backend);
  }

  boolean isCancelled() {
    if (!stopped && cancelled.getAsBoolean()) {
      stopped = true;
    }
    return stopped;
  }

  Fit inMemory() {
    checkHeap();
    var outputs = new MemoryOutput[options.chains];
    Arrays.setAll(outputs, _ -> new MemoryOutput());
    List<ChainReport> reports =
        runChains(
            options.chainIds().boxed().toList(),
            id -> new Tally(id).report(),
            id -> {
              try {
                return new ChainRun(this, id, outputs[id - options.firstChain], null).run();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    double[][][] rows = Arrays.stream(outputs).map(MemoryOutput::rows).toArray(double[][][]::new);
    List<Map<String, String>> comments = new ArrayList<>();
    for (ChainReport report : reports) {
      Map<String, String> all = Comments.before(options, report, columns);
      all.remove(StanCsv.DIGITS);
      all.putAll(Comments.after(options, report, report.drawCount()));
      comments.add(all);
    }
    Draws draws = Draws.of(columns.names(), rows, comments);
    return new Fit(options, reports, () -> draws);
  }

  Fit into(Path folder, boolean overwrite) {
    try (RunFolder locked = RunFolder.lock(folder)) {
      locked.clear(overwrite);
      var fingerprint = new Fingerprint(target);
      try {
        return Fit.inFolder(
            folder,
            options,
            runChains(
                options.chainIds().boxed().toList(),
                id -> new Tally(id).report(),
                id -> runOnDisk(folder, id, fingerprint, null)));
      } catch (IllegalArgumentException e) {
        locked.clearIfNothingDrawn();
        throw e;
      }
    }
  }

  Fit resume(Path folder) {
    try (RunFolder _ = RunFolder.lock(folder)) {
      SavedRun saved = SavedRun.read(folder);
      checkSettings(saved);
      var fingerprint = new Fingerprint(target);
      saved.files().latest().forEach(checkpoint -> fingerprint.check(checkpoint.model()));
      return Fit.inFolder(
          folder,
          options,
          runChains(saved.ids(), saved::report, id -> runOnDisk(folder, id, fingerprint, saved)));
    }
  }

  /** The first chain always starts, so that even a run cancelled at once can be resumed. */
  private List<ChainReport> runChains(
      List<Integer> ids, IntFunction<ChainReport> skip, IntFunction<ChainReport> run) {
    listener.splitChosen(target.split().description());
    var reports = new ChainReport[ids.size()];
    Parallel.forEach(
        ids.size(),
        threads,
        (_, i) -> reports[i] = (i > 0 && isCancelled() ? skip : run).apply(ids.get(i)),
        () -> stopped = true);
    return List.of(reports);
  }

  private ChainReport runOnDisk(
      Path folder, int id, Fingerprint fingerprint, @Nullable SavedRun saved) {
    var plan =
        new FolderOutput.RunPlan(options.toEntries(), options.draws, options.thin, options.digits);
    try (var output =
        new FolderOutput(folder, id, plan, fingerprint, text -> listener.notice(id, text))) {
      Checkpoint resumed = saved == null ? null : output.recover(saved.files());
      return new ChainRun(this, id, output, resumed).run();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "could not write chain "
              + id
              + " to "
              + folder
              + ": "
              + RunFolder.why(e)
              + ". The draws written so far are safe; put that right and resume the run",
          e);
    }
  }

  private void checkSettings(SavedRun saved) {
    Options stored = saved.options();
    boolean sameChains = options.chains == stored.chains && options.firstChain == stored.firstChain;
    Optional<String> changed = options.conflictWith(stored);
    if (changed.isPresent() || !sameChains) {
      throw new IllegalArgumentException(
          "a resumed run keeps its settings, but " + changed.orElse("chains") + " was changed");
    }
    int most = saved.ids().stream().mapToInt(id -> saved.report(id).drawCount()).max().orElse(0);
    if (options.draws < most) {
      throw new IllegalArgumentException(
          "the run already has "
              + most
              + " draws in a chain, and resuming never removes any; ask for at least as many, not "
              + options.draws);
    }
  }

  private void checkHeap() {
    double rowBytes = (double) Double.BYTES * columns.names().size() + ROW_OVERHEAD_BYTES;
    double needed = rowBytes * options.draws * options.chains;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > HEAP_SHARE_FOR_DRAWS * (double) heap) {
      throw new IllegalArgumentException(
          "the draws would take "
              + Math.round(needed / (1 << 20))
              + " MB, which is over half of the "
              + (heap >> 20)
              + " MB heap. Set an output folder, keep fewer columns or draws, or raise -Xmx");
    }
  }
}
