package dev.curvet.cli.cmdstan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that the clients take for CmdStan's. */
public final class Installation {
  /** The release whose files and arguments are imitated. */
  static final String VERSION = "2.36.0";

  private static final String MARK = "# Written by `curvet cmdstan`.";

  private Installation() {}

  /**
   * Writes the folder, or renews one that was written before.
   *
   * @param command the words that start Curvet
   * @throws IllegalArgumentException if the folder holds anything else
   */
  public static void write(Path folder, List<String> command) throws IOException {
    Path makefile = folder.resolve("makefile");
    boolean ours =
        Files.isRegularFile(makefile) && Files.readString(makefile, ISO_8859_1).startsWith(MARK);
    if (!ours && Files.exists(folder) && !isEmptyFolder(folder)) {
      throw new IllegalArgumentException(
          folder + " holds something else, which would be lost. Name a new folder.");
    }
    Files.createDirectories(folder.resolve("make"));
    Files.writeString(makefile, resource("makefile").replace("@VERSION@", VERSION));
    Path bin = Files.createDirectories(folder.resolve("bin")).toRealPath();
    String words = command.stream().map(Installation::quoted).collect(Collectors.joining(" "));
    Path entry = bin.resolve("stand-in");
    script(entry, "exec " + words + " " + StandIn.WORD + " \"$@\"\n");
    script(bin.resolve("stanc"), call(entry, "stanc " + quoted(entry.toString())));
    script(bin.resolve("stansummary"), call(entry, "stansummary"));
    script(bin.resolve("diagnose"), call(entry, "diagnose"));
  }

  /** The line that ends a script, by handing its arguments to a tool. */
  static String call(Path entry, String tool) {
    return "exec " + quoted(entry.toString()) + " " + tool + " \"$@\"\n";
  }

  static void script(Path file, String body) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + body);
    if (!file.toFile().setExecutable(true, false)) {
      throw new IOException("cannot make " + file + " executable");
    }
  }

  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Installation.class.getResourceAsStream(name)) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).replace("\r", "");
    }
  }

  /** The lines by which a file or an executable gives {@link #VERSION}. */
  static String versionLines() {
    return "stan_version_major = %s\nstan_version_minor = %s\nstan_version_patch = %s\n"
        .formatted((Object[]) VERSION.split("\\.", -1));
  }

  private static boolean isEmptyFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }
}
