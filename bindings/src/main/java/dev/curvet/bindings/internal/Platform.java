package dev.curvet.bindings.internal;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An operating system and a processor, named as the native jar's folders are. */
record Platform(String system, String processor) {
  static Platform current() {
    return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""), mappedFiles());
  }

  /**
   * Names a platform.
   *
   * @param mappedFiles this process's memory map. It shows the C library in use, which the disk
   *     does not: a glibc system may have musl installed too
   */
  static Platform of(String osName, String osArch, String mappedFiles) {
    String system = osName.toLowerCase(Locale.ROOT);
    if (system.startsWith("windows")) {
      system = "windows";
    } else if (system.startsWith("mac")) {
      system = "macos";
    } else if (mappedFiles.contains("/ld-musl-")) {
      system += "-musl";
    }
    return new Platform(
        system,
        switch (osArch) {
          case "amd64" -> "x86_64";
          case "arm64" -> "aarch64";
          default -> osArch;
        });
  }

  String name() {
    return system + "-" + processor;
  }

  boolean isWindows() {
    return system.equals("windows");
  }

  String fileName(String library) {
    return switch (system) {
      case "windows" -> library + ".dll";
      case "macos" -> "lib" + library + ".dylib";
      default -> "lib" + library + ".so";
    };
  }

  /** The names under which the system may hold one of the given major versions of a library. */
  List<String> systemNames(String library, int... versions) {
    if (isWindows()) {
      return List.of(fileName(library), fileName("lib" + library));
    }
    List<String> names = new ArrayList<>();
    for (int version : versions) {
      if (system.equals("macos")) {
        names.add(fileName(library + "." + version));
        names.add("/opt/homebrew/lib/" + fileName(library + "." + version));
      } else {
        names.add(fileName(library) + "." + version);
      }
    }
    return names;
  }

  private static String mappedFiles() {
    try (InputStream maps = new FileInputStream("/proc/self/maps")) {
      return new String(maps.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException _) {
      return "";
    }
  }
}
