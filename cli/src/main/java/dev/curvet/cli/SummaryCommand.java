package dev.curvet.cli;

import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the summary of stored draws. */
@Command(
    name = "summary",
    description = "Print statistics and diagnostics of draws by Curvet or by Stan.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet summary out/cev-1",
      "  curvet summary out/cev-1 --keep gamma,x.100",
      "  curvet summary output_1.csv output_2.csv --csv summary.csv"
    })
final class SummaryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private StoredDraws stored;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also write every row to a file.")
  private @Nullable Path csv;

  @Override
  public Integer call() throws IOException {
    if (csv != null) {
      Results.requireReplaceable(csv, "variable,mean,");
    }
    Summary summary = Summary.of(stored.read(spec.commandLine().getErr()));
    spec.commandLine().getOut().println(summary);
    if (csv != null) {
      summary.writeCsv(csv);
    }
    return 0;
  }
}
