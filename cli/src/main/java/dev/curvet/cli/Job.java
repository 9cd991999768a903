package dev.curvet.cli;

import dev.curvet.cli.loading.Recipe;
import dev.curvet.cli.progress.Interruption;
import dev.curvet.cli.progress.ProgressDisplay;
import dev.curvet.cli.report.Observed;
import dev.curvet.cli.report.Report;
import dev.curvet.cli.report.Sparsity;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.storage.CheckpointFiles;
import dev.curvet.storage.StoredSplit;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.SplitTarget;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What {@code sample} and {@code resume} share: running the chains, and all that follows. */
final class Job {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Chains at a time. Default: one for each processor.")
  private @Nullable Integer threads;

  int run(CommandLine command, Sampler sampler, Recipe.Built built, Path folder, int chains)
      throws IOException {
    Target target = built.target();
    PrintWriter err = command.getErr();
    if (threads != null) {
      sampler.threads(threads);
    }
    Fit fit;
    try (var interruption = new Interruption()) {
      String heading =
          "Sampling in %s dimensions. The run goes to %s".formatted(target.dimension(), folder);
      try (var display = ProgressDisplay.open(err, heading, chains)) {
        sampler.listener(display).cancelWhen(interruption::isRequested).logWarnings(false);
        fit = sampler.run();
      }
      saveSparsity(fit, target, folder);
      if (!fit.isComplete()) {
        // If this run was being extended, they describe fewer draws than it now has.
        Files.deleteIfExists(folder.resolve(Results.SUMMARY));
        Files.deleteIfExists(folder.resolve(Results.REPORT));
        Observed.NONE.save(folder);
        err.println(Results.unfinished(fit, folder));
        err.flush();
        return Main.INTERRUPTED;
      }
    }
    PrintWriter out = command.getOut();
    Observed observed = Observed.of(target, built.data(), fit.draws().columns());
    observed.save(folder);
    var report = new Report(fit.draws(), observed);
    List<String> remarks = Results.remarks(fit);
    remarks.forEach(out::println);
    out.println();
    out.println(report.summary());
    out.flush();
    report.summary().writeCsv(folder.resolve(Results.SUMMARY));
    report.write(folder.resolve(Results.REPORT), remarks, Sparsity.load(folder).orElse(null));
    out.println();
    out.println("Draws:  " + folder + " (seed " + fit.seed() + ")");
    out.println("Report: " + folder.resolve(Results.REPORT));
    return 0;
  }

  private static void saveSparsity(Fit fit, Target target, Path folder) throws IOException {
    for (ChainReport chain : fit.chains()) {
      int[] order = chain.eliminationOrder();
      if (order.length > 0) {
        SplitTarget view =
            StoredSplit.view(Annex.narrow(target), CheckpointFiles.read(folder)).orElseThrow();
        int[] place = view.split().map().places();
        Arrays.setAll(order, k -> place[order[k]]);
        Sparsity.of(view.hessianPattern(), order).save(folder);
        return;
      }
    }
    Sparsity.delete(folder);
  }
}
