package dev.curvet.benchmarks.stan;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.model.Data;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the folder of public data, which the repository does not hold. */
public final class DataFolder {
  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      defaultValue = "${sys:curvet.data}",
      description = "The folder of data sets: see docs/benchmarks.md.")
  private @Nullable Path folder;

  /** Returns whether a folder was named. */
  public boolean isGiven() {
    return folder != null;
  }

  /** Reads one of its files. */
  public Data read(String name) {
    return DataFiles.read(file(name));
  }

  /** Returns the path of one of its files. */
  public Path file(String name) {
    if (folder == null) {
      throw new IllegalArgumentException(name + " is needed: name its folder with --data");
    }
    if (!Files.exists(folder.resolve(name))) {
      throw new IllegalArgumentException("the data folder " + folder + " has no " + name);
    }
    return folder.resolve(name);
  }
}
