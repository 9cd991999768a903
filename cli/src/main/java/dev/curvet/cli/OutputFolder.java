package dev.curvet.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Where a new run goes. A folder that was made up for a run that never began is removed again. */
final class OutputFolder implements AutoCloseable {
  private static final Path PARENT = Path.of("out");

  private final Path path;
  private final boolean madeUp;

  private OutputFolder(Path path, boolean madeUp) {
    this.path = path;
    this.madeUp = madeUp;
  }

  static OutputFolder at(Path path) {
    return new OutputFolder(path, false);
  }

  static OutputFolder fresh(String model) {
    return fresh(PARENT, model);
  }

  /** Creates {@code parent/model-N}, with N above all that are there, so the newest is the last. */
  static OutputFolder fresh(Path parent, String model) {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      for (int n = highest(parent, model + "-") + 1; ; n++) {
        try {
          return new OutputFolder(Files.createDirectory(parent.resolve(model + "-" + n)), true);
        } catch (FileAlreadyExistsException e) {
          // Another process was first.
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot make a folder in " + parent.toAbsolutePath() + ". Name one with --output.", e);
    }
  }

  private static int highest(Path parent, String prefix) throws IOException {
    return names(parent).stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .filter(number -> number.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .max()
        .orElse(0);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  /** Refuses draws that could not fit the disk, even if they took half of the bytes expected. */
  static void requireRoom(Path folder, int draws, double bytes) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    // A file system that cannot tell says 0.
    long free = existing.toFile().getUsableSpace();
    if (free > 0 && bytes / 2 > (double) free) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%,d draws for each chain would take about %,.1f GB, but the disk of %s has %,.1f GB"
                  + " free. Lower --draws, or write fewer variables with --keep.",
              draws,
              bytes / 1e9,
              folder,
              (double) free / 1e9));
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (madeUp && names(path).stream().allMatch("run.lock"::equals)) {
      Files.deleteIfExists(path.resolve("run.lock"));
      Files.delete(path);
    }
  }
}
