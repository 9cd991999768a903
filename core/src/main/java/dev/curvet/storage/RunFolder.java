package dev.curvet.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names in an output folder, and the sole right to write there. */
public final class RunFolder implements AutoCloseable {
  private static final Pattern CHECKPOINTS =
      Pattern.compile("chain-\\d+\\.checkpoint(\\.previous|\\.tmp)?");
  private static final Pattern DRAWS = Pattern.compile("chain-\\d+\\.csv(\\.set-aside-\\d+)?");
  private static final Pattern REPORTS = Pattern.compile("summary\\.csv|report\\.html");

  /** Closing any handle to a file drops the process's lock on it, so never open it twice. */
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Path realPath;
  private final FileChannel lock;

  private RunFolder(Path path, Path realPath, FileChannel lock) {
    this.path = path;
    this.realPath = realPath;
    this.lock = lock;
  }

  /** Creates and locks a folder. The system drops the lock however the process ends. */
  public static RunFolder lock(Path path) {
    try {
      Path realPath = (Files.isDirectory(path) ? path : Files.createDirectories(path)).toRealPath();
      if (!LOCKED_HERE.add(realPath)) {
        throw inUse(path);
      }
      try {
        return new RunFolder(path, realPath, lockedChannel(path));
      } catch (IOException | RuntimeException e) {
        LOCKED_HERE.remove(realPath);
        throw e;
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write to the folder " + path + ": " + why(e), e);
    }
  }

  public static Path csv(Path folder, int id) {
    return folder.resolve("chain-" + id + ".csv");
  }

  public static Path checkpoint(Path folder, int id) {
    return folder.resolve("chain-" + id + ".checkpoint");
  }

  public static Path previousCheckpoint(Path folder, int id) {
    return folder.resolve("chain-" + id + ".checkpoint.previous");
  }

  public static Path withSuffix(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  /** Returns the cause in words; for some exceptions the message is only a path. */
  public static String why(IOException e) {
    return switch (e) {
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException taken -> taken.getFile() + " is a file";
      case NoSuchFileException missing -> missing.getFile() + " does not exist";
      case FileSystemException other when other.getReason() != null -> other.getReason();
      default -> String.valueOf(e.getMessage());
    };
  }

  /** Makes room for a new run, or refuses to. Files that no run writes are left alone. */
  public void clear(boolean overwrite) {
    // Checkpoints go first, so that a half-deleted run cannot be resumed.
    for (Pattern kind : List.of(CHECKPOINTS, DRAWS, REPORTS)) {
      for (Path file : files(kind)) {
        if (!overwrite && !file.toString().endsWith(".tmp")) {
          throw new IllegalArgumentException(
              path
                  + " already holds a run ("
                  + file.getFileName()
                  + "); resume it, choose another folder, or ask to overwrite it",
              new DirectoryNotEmptyException(path.toString()));
        }
        delete(file);
      }
    }
  }

  /** After bad input has stopped a new run before any draw, lets the corrected one start here. */
  public void clearIfNothingDrawn() {
    if (files(DRAWS).isEmpty()) {
      files(CHECKPOINTS).forEach(RunFolder::delete);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException("could not unlock " + path + ": " + why(e), e);
    } finally {
      LOCKED_HERE.remove(realPath);
    }
  }

  private static FileChannel lockedChannel(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve("run.lock"), CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static IllegalArgumentException inUse(Path folder) {
    return new IllegalArgumentException(
        "another run is writing to " + folder + "; wait for it, or choose another folder");
  }

  private List<Path> files(Pattern kind) {
    try (Stream<Path> all = Files.list(path)) {
      return all.filter(file -> kind.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("could not list " + path + ": " + why(e), e);
    }
  }

  private static void delete(Path file) {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException("could not delete " + file + ": " + why(e), e);
    }
  }
}
