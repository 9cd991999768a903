package dev.curvet.cli;

import dev.curvet.cli.loading.Recipe;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Continues a run. */
@Command(
    name = "resume",
    description = "Continue or extend a run. The draws are those of an unbroken run.",
    footerHeading = "%nExamples:%n",
    footer = {"  curvet resume out/cev-1", "  curvet resume out/cev-1 --draws 5000"})
final class ResumeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private Job job;

  @Parameters(paramLabel = "DIR", description = "The folder that `sample` wrote.")
  private Path folder = Path.of("");

  @Option(names = "--draws", paramLabel = "N", description = "Bring each chain to N draws in all.")
  private @Nullable Integer draws;

  @Override
  public Integer call() throws IOException {
    Fit saved = Fit.open(folder);
    Recipe.Built built = Recipe.fromNotes(saved.notes(), folder).rebuild(saved.notes());
    Sampler sampler = Sampler.resume(built.target(), folder);
    if (draws != null) {
      sampler.draws(draws);
      double added = (double) draws / saved.plannedDraws() - 1;
      long written =
          StanCsv.chainFiles(folder).stream().mapToLong(file -> file.toFile().length()).sum();
      OutputFolder.requireRoom(folder, draws, added * (double) written);
    }
    return job.run(spec.commandLine(), sampler, built, folder, saved.chains().size());
  }
}
