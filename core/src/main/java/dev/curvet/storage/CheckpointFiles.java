package dev.curvet.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkpoints in a folder. At least one is intact. */
public final class CheckpointFiles {
  private static final Pattern CHECKPOINT =
      Pattern.compile("chain-([1-9]\\d{0,8})\\.checkpoint(\\.previous)?");

  private final Map<Integer, List<Checkpoint>> intact = new TreeMap<>();
  private final Map<Integer, List<String>> damage = new TreeMap<>();

  private CheckpointFiles() {}

  public static CheckpointFiles read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException("there is no folder " + folder);
    }
    var run = new CheckpointFiles();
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

  public Stream<Checkpoint> latest() {
    return intact.values().stream().map(List::getFirst);
  }

  /** Returns a chain's intact checkpoints, the latest first. */
  public List<Checkpoint> intact(int id) {
    return intact.getOrDefault(id, List.of());
  }

  List<String> damage(int id) {
    return damage.getOrDefault(id, List.of());
  }

  private void add(int id, Path file) throws IOException {
    try {
      Checkpoint checkpoint = Checkpoint.from(CheckpointFormat.read(file));
      long owner = checkpoint.chain().count("id");
      if (owner != id) {
        throw new IllegalArgumentException(
            file + " belongs to chain " + owner + "; give it its name back");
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
  }
}
