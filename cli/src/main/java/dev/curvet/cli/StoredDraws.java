package dev.curvet.cli;

import dev.curvet.cli.report.Observed;
import dev.curvet.draws.Draws;
import dev.curvet.sampling.Fit;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name draws on disk: a mixin for {@code summary} and {@code report}. */
final class StoredDraws {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR|CSV",
      description = "A run's folder, or several folders or Stan CSV files that make one run.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "NAME",
      split = ",",
      description = "Show only these variables, such as sigma,x.1 or x.")
  private List<String> keep = new ArrayList<>();

  StoredDraws() {}

  StoredDraws(List<Path> paths) {
    this.paths = paths;
  }

  /** Returns the observations that the first folder keeps, which the run's other folders share. */
  Observed observed() {
    return Observed.load(paths.getFirst());
  }

  /** Returns the folder, if the draws are just one. */
  Optional<Path> folder() {
    return Optional.of(paths.getFirst()).filter(p -> paths.size() == 1 && Files.isDirectory(p));
  }

  /** Returns the run, if the draws are one folder with readable checkpoints. */
  Optional<Fit> run() {
    try {
      return folder().map(Fit::open);
    } catch (IllegalArgumentException e) {
      // Stan's folders have none, and the draws need none.
      return Optional.empty();
    }
  }

  /** Opens the draws, and says so if their run is unfinished. */
  Draws read(PrintWriter err) {
    Optional<Fit> unfinished = run().filter(fit -> !fit.isComplete());
    unfinished.ifPresent(fit -> err.println(Results.unfinished(fit, paths.getFirst())));
    err.flush();
    // Only the run knows of a chain that has no file yet.
    Draws draws =
        unfinished
            .map(Fit::draws)
            .filter(found -> found.chainCount() > 0)
            .orElseGet(() -> Draws.read(paths));
    return keep.isEmpty() ? draws : draws.select(keep);
  }
}
