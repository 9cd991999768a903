package dev.curvet.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkpoints in a folder. Each holds the run's settings, so any one is enough to go on. */
final class SavedRun {
  private static final Pattern CHECKPOINT =
      Pattern.compile("chain-([1-9]\\d{0,8})\\.checkpoint(\\.previous)?");

  private final Map<Integer, List<Checkpoint>> intact = new TreeMap<>();
  private final Map<Integer, List<String>> damage = new TreeMap<>();

  private SavedRun() {}

  static SavedRun read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException("there is no folder " + folder);
    }
    var run = new SavedRun();
    try (Stream<Path> files = Files.list(folder)) {
      // A chain's latest checkpoint sorts before its previous one.
      for (Path file : files.sorted().toList()) {
        Matcher name = CHECKPOINT.matcher(file.getFileName().toString());
        if (name.matches()) {
          run.add(Integer.parseInt(name.group(1)), file);
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("could not read " + folder + ": " + RunFolder.why(e), e);
    }
    run.checkUsable(folder);
    return run;
  }

  /** Returns the settings, with the most draws that any chain was last asked for. */
  Options options() {
    return latest()
        .map(Checkpoint::options)
        .max(Comparator.comparingInt(o -> o.draws))
        .orElseThrow();
  }

  /** Returns the ids of all chains, those that never started too. */
  List<Integer> ids() {
    return latest().flatMapToInt(c -> c.options().chainIds()).distinct().sorted().boxed().toList();
  }

  Stream<Checkpoint> latest() {
    return intact.values().stream().map(List::getFirst);
  }

  /** Returns a chain's intact checkpoints, the latest first. */
  List<Checkpoint> checkpoints(int id) {
    return intact.getOrDefault(id, List.of());
  }

  List<String> damage(int id) {
    return damage.getOrDefault(id, List.of());
  }

  ChainReport report(int id) {
    List<Checkpoint> found = checkpoints(id);
    return found.isEmpty() ? new Tally(id).report() : found.getFirst().report();
  }

  private void add(int id, Path file) throws IOException {
    try {
      Checkpoint checkpoint = Checkpoint.from(CheckpointFormat.read(file));
      if (checkpoint.report().id() != id) {
        throw new IllegalArgumentException(
            file + " belongs to chain " + checkpoint.report().id() + "; give it its name back");
      }
      intact.computeIfAbsent(id, _ -> new ArrayList<>()).add(checkpoint);
    } catch (CheckpointFormat.Damaged e) {
      damage.computeIfAbsent(id, _ -> new ArrayList<>()).add(String.valueOf(e.getMessage()));
    } catch (NoSuchFileException _) {
      // A live run has just renamed it, and its other checkpoint serves.
    }
  }

  private void checkUsable(Path folder) {
    if (intact.isEmpty()) {
      throw new IllegalArgumentException(
          damage.isEmpty()
              ? folder + " holds no checkpoint, so there is no run to continue"
              : damage.values().iterator().next().getFirst()
                  + ", and no other checkpoint is intact, so the run cannot continue."
                  + " Its CSV files are untouched, and can still be summarised");
    }
    Options first = options();
    Optional<String> conflict =
        latest().flatMap(other -> first.conflictWith(other.options()).stream()).findFirst();
    if (conflict.isPresent()) {
      throw new IllegalArgumentException(
          folder + " mixes the checkpoints of runs that differ in " + conflict.get());
    }
  }
}
