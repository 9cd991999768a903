package dev.curvet.bindings.internal;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Loads a library through a temporary file of its own, so that JVMs never meet each other. */
final class Unpacker {
  private static final String PREFIX = "curvet-native-";
  private static final long STALE_MILLIS = 600_000;
  private static final String REMEDY = "; name another folder with -D" + Choice.FOLDER_PROPERTY;

  private Unpacker() {}

  static SymbolLookup load(byte[] library, Path folder, Platform platform) throws IOException {
    if (platform.isWindows()) {
      deleteStaleCopies(folder);
    }
    Path file;
    try {
      file = write(library, folder.toAbsolutePath(), platform);
    } catch (IOException e) {
      throw new IOException(
          "the bundled library cannot be written to " + folder + " (" + e + ")" + REMEDY, e);
    }
    try {
      return SymbolLookup.libraryLookup(file, Arena.global());
    } catch (IllegalArgumentException e) {
      // The JVM does not pass on the system's reason, but a noexec mount shows in the file's
      // rights.
      throw new IOException(
          Files.isExecutable(file)
              ? "the system refused the bundled library for "
                  + platform.name()
                  + ", which may need a newer C library"
              : folder + " is mounted noexec" + REMEDY,
          e);
    } finally {
      deleteIfPossible(file.toFile());
    }
  }

  /** Files.createTempFile would seed a SecureRandom, which takes longer than all the rest. */
  private static Path write(byte[] library, Path folder, Platform platform) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path file = folder.resolve(PREFIX + System.nanoTime() + "-" + platform.fileName("curvet"));
      try (SeekableByteChannel channel = create(file, platform)) {
        ByteBuffer bytes = ByteBuffer.wrap(library);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        return file;
      } catch (FileAlreadyExistsException e) {
        if (attempt == 100) {
          throw e;
        }
      } catch (IOException e) {
        deleteIfPossible(file.toFile());
        throw e;
      }
    }
  }

  /** Creates a new file that only its owner can change, and never follows a link. */
  private static SeekableByteChannel create(Path file, Platform platform) throws IOException {
    var options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    if (platform.isWindows()) {
      return Files.newByteChannel(file, options);
    }
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    return Files.newByteChannel(file, options, PosixFilePermissions.asFileAttribute(ownerOnly));
  }

  /** Windows cannot delete a library in use, so each JVM clears up after those that have ended. */
  static void deleteStaleCopies(Path folder) {
    File[] copies =
        folder.toFile().listFiles((_, name) -> name.matches(PREFIX + "-?\\d+-curvet\\.dll"));
    if (copies != null) {
      for (File copy : copies) {
        if (System.currentTimeMillis() - copy.lastModified() > STALE_MILLIS) {
          deleteIfPossible(copy);
        }
      }
    }
  }

  private static void deleteIfPossible(File file) {
    boolean _ = file.delete();
  }
}
