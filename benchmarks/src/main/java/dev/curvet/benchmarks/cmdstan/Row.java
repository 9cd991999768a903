package dev.curvet.benchmarks.cmdstan;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A Stan program with its data, in the folder where both sides run it. */
record Row(String name, Path folder) {
  /** The project's root, which the launcher names. */
  static final Path ROOT = Path.of(System.getProperty("curvet.root", ".")).toAbsolutePath();

  Path source() {
    return folder.resolve("model.stan");
  }

  Path data() {
    return folder.resolve("data.json");
  }

  /** Start values for Stan alone. The file exists only where Stan cannot start without one. */
  Path start() {
    return folder.resolve("start.json");
  }

  /** Returns the summary of the variables of the {@code parameters} block. */
  Summary parameters(Draws draws) throws IOException {
    List<String> declared =
        Checker.check(Parser.parse(Source.read(source()), Includes.of(Map.of())))
            .declarations(Block.PARAMETERS)
            .stream()
            .map(Stmt.Declaration::name)
            .toList();
    return Summary.of(
        draws.select(
            draws.variables().stream()
                .filter(column -> declared.contains(column.split("\\.", 2)[0]))
                .toList()));
  }
}
