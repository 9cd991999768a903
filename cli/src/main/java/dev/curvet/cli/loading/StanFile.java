package dev.curvet.cli.loading;

import dev.curvet.model.Data;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A user's Stan program, checked.
 *
 * @param seed for random numbers in its transformed data
 */
public record StanFile(Program program, long seed) {
  public static final String SUFFIX = ".stan";

  public static StanFile read(Path file, List<Path> includePaths, long seed) {
    for (Path folder : includePaths) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException("--include-paths: " + folder + " is not a folder.");
      }
    }
    return read(file, Includes.around(file, includePaths), seed);
  }

  static StanFile read(Path file, Includes includes, long seed) {
    return new StanFile(Checker.check(Parser.parse(source(file), includes)), seed);
  }

  static Source source(Path file) {
    try {
      return Source.read(file);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + (Files.exists(file) ? " cannot be read: " + e.getMessage() : ": no such file."),
          e);
    }
  }

  Target target(Data data) {
    return new Instance(program, data, seed, System.out::println).target();
  }
}
