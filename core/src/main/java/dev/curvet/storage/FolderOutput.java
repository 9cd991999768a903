package dev.curvet.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Streams a chain to its CSV file, and keeps its checkpoints. */
public final class FolderOutput implements Output, Closeable {
  private static final long SAVE_INTERVAL_NANOS = 1_000_000_000;

  /** A large state is saved less often, so that saving takes at most this share of the time. */
  private static final int RUN_TIME_PER_SAVE_TIME = 50;

  private final Path folder;
  private final int id;
  private final RunPlan plan;
  private final Fingerprint fingerprint;
  private final Consumer<String> notices;
  private @Nullable ChainCsv csv;
  private boolean latestIsSound;
  private long nextSave = System.nanoTime() + SAVE_INTERVAL_NANOS;
  private CompletableFuture<@Nullable IOException> writing =
      CompletableFuture.completedFuture(null);

  /** What the files need to know of a run: its settings as they are stored, and three of them. */
  public record RunPlan(NamedValues settings, int draws, int thin, int digits) {}

  public FolderOutput(
      Path folder, int id, RunPlan plan, Fingerprint fingerprint, Consumer<String> notices) {
    this.folder = folder;
    this.id = id;
    this.plan = plan;
    this.fingerprint = fingerprint;
    this.notices = notices;
  }

  /** Returns the latest checkpoint that the CSV file bears out, or null to start from the seed. */
  public @Nullable Checkpoint recover(CheckpointFiles saved) throws IOException {
    List<Checkpoint> checkpoints = saved.intact(id);
    String trouble = String.join(", and ", saved.damage(id));
    for (Checkpoint checkpoint : checkpoints) {
      if (open(checkpoint.csv())) {
        latestIsSound = trouble.isEmpty();
        if (!trouble.isEmpty()) {
          notices.accept(trouble + "; continuing from the other checkpoint");
        }
        return checkpoint;
      }
      trouble = csvPath() + " has been cut or changed since it was written";
    }
    if (!trouble.isEmpty()) {
      notices.accept(trouble + "; the chain is drawn again from its seed, and no row is deleted");
    }
    return null;
  }

  @Override
  public void add(double[] row, Supplier<String> header) throws IOException {
    if (csv == null) {
      csv = ChainCsv.begin(csvPath(), header.get(), transitions(plan.draws), notices);
      csv.plan(transitions(plan.draws));
    }
    csv.append(row, plan.digits);
  }

  @Override
  public boolean isAhead() {
    return csv != null && csv.isAhead();
  }

  @Override
  public boolean isSaveDue(long now) {
    return now - nextSave >= 0 && writing.isDone();
  }

  /** Takes the state here, and leaves the wait for the disk to another thread. */
  @Override
  public void save(NamedValues chain, double[] position, NamedValues state) throws IOException {
    awaitWriting();
    long start = System.nanoTime();
    ChainCsv rows = csv;
    var checkpoint =
        new Checkpoint(
            plan.settings,
            fingerprint.at(position),
            chain,
            rows == null ? Checkpoint.Mark.NOTHING : rows.flush(),
            state);
    byte[] bytes = CheckpointFormat.encode(checkpoint.toEntries());
    boolean keepLatest = latestIsSound;
    latestIsSound = true;
    writing =
        CompletableFuture.supplyAsync(
            () -> write(rows, bytes, keepLatest),
            task -> Thread.ofPlatform().name("curvet-checkpoint").start(task));
    long end = System.nanoTime();
    nextSave = end + Math.max(SAVE_INTERVAL_NANOS, RUN_TIME_PER_SAVE_TIME * (end - start));
  }

  @Override
  public void finish(IntFunction<String> trailer) throws IOException {
    if (csv != null) {
      int rows = csv.rowCount();
      csv.finish(trailer.apply(rows), transitions(rows));
    }
  }

  @Override
  public void close() throws IOException {
    try (ChainCsv _ = csv) {
      csv = null;
      awaitWriting();
    }
  }

  private boolean open(Checkpoint.Mark mark) throws IOException {
    if (mark.equals(Checkpoint.Mark.NOTHING)) {
      return true;
    }
    csv = ChainCsv.reopen(csvPath(), mark, notices);
    if (csv != null) {
      csv.plan(transitions(plan.draws));
    }
    return csv != null;
  }

  /** The rows reach the disk before the checkpoint that counts them takes its name. */
  private @Nullable IOException write(@Nullable ChainCsv rows, byte[] bytes, boolean keepLatest) {
    Path latest = RunFolder.checkpoint(folder, id);
    Path partial = RunFolder.withSuffix(latest, ".tmp");
    try {
      try (var out = new FileOutputStream(partial.toFile())) {
        out.write(bytes);
        if (rows != null) {
          rows.sync();
        }
        out.getFD().sync();
      }
      if (keepLatest && Files.exists(latest)) {
        Files.move(latest, RunFolder.previousCheckpoint(folder, id), ATOMIC_MOVE);
      }
      Files.move(partial, latest, ATOMIC_MOVE);
      return null;
    } catch (IOException e) {
      return e;
    }
  }

  private void awaitWriting() throws IOException {
    IOException failure = writing.join();
    writing = CompletableFuture.completedFuture(null);
    if (failure != null) {
      throw failure;
    }
  }

  private long transitions(int draws) {
    return (long) draws * plan.thin;
  }

  private Path csvPath() {
    return RunFolder.csv(folder, id);
  }
}
