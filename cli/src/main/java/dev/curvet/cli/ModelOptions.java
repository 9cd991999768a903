package dev.curvet.cli;

import dev.curvet.cli.loading.Recipe;
import dev.curvet.cli.loading.StanFile;
import dev.curvet.examples.Examples;
import dev.curvet.target.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a model and its data: a mixin for each command that takes a model. */
final class ModelOptions {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      completionCandidates = Bundled.class,
      description = "A .stan or .java file, or a bundled model: ${COMPLETION-CANDIDATES}.")
  private String model = "";

  @Option(names = "--data", paramLabel = "FILE", description = "JSON as for CmdStan, CSV or TSV.")
  private @Nullable Path data;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Add or replace a value of the data, such as d=100.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "Read NAME from a column with another header, such as y=Rate.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--include-paths",
      paramLabel = "DIR",
      split = ",",
      description = "Where a Stan program's #include looks, before the program's own folder.")
  private List<Path> includePaths = new ArrayList<>();

  boolean isStan() {
    return model.endsWith(StanFile.SUFFIX);
  }

  /** The seed serves a Stan program whose transformed data are random. */
  Recipe recipe(long seed) {
    if (!isStan() && !includePaths.isEmpty()) {
      throw new IllegalArgumentException("--include-paths is for a .stan file.");
    }
    if (data == null && !columns.isEmpty()) {
      throw new IllegalArgumentException("--column needs a file: add --data FILE.");
    }
    return new Recipe(
        model,
        data,
        settings,
        columns,
        isStan() ? StanFile.read(Path.of(model), includePaths, seed) : null);
  }

  /** Reads the data and builds the model. */
  Target load() {
    return recipe(0).build().target();
  }

  /** Lists the bundled models in the help. */
  static final class Bundled implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Examples.names().iterator();
    }
  }
}
