package dev.curvet.stan.parse;

import dev.curvet.stan.syntax.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where {@code #include} looks. */
public final class Includes {
  private final List<Path> folders;
  private final Map<String, Source> stored;

  private Includes(List<Path> folders, Map<String, Source> stored) {
    this.folders = folders;
    this.stored = stored;
  }

  /** In the first of these folders that has the file. */
  public static Includes in(List<Path> folders) {
    return new Includes(List.copyOf(folders), Map.of());
  }

  /** In the given folders, and then in that of the program's file. */
  public static Includes around(Path file, List<Path> folders) {
    List<Path> all = new ArrayList<>(folders);
    all.add(file.resolveSibling("."));
    return in(all);
  }

  /** Among files that were read before, by the names that the program gives them. */
  public static Includes of(Map<String, Source> stored) {
    return new Includes(List.of(), Map.copyOf(stored));
  }

  @Nullable Source find(String name) throws IOException {
    try {
      for (Path folder : folders) {
        // Packages built with rstantools write "/pre/license.stan" for a file within the folder.
        for (Path file : List.of(Path.of(folder.toString(), ".", name), folder.resolve(name))) {
          if (Files.isRegularFile(file)) {
            return Source.read(file.normalize());
          }
        }
      }
    } catch (InvalidPathException e) {
      throw new IOException(e.getReason(), e);
    }
    return stored.get(name);
  }

  String whereNot() {
    return folders.isEmpty() ? "no folder is given to look in" : "it is in none of " + folders;
  }
}
