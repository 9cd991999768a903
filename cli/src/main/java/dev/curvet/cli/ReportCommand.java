package dev.curvet.cli;

import dev.curvet.cli.report.Report;
import dev.curvet.cli.report.Sparsity;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the report on stored draws. */
@Command(
    name = "report",
    description = "Write an HTML report on draws by Curvet or by Stan.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet report out/cev-1",
      "  curvet report out/cev-1 --keep gamma,x.100 --output gamma.html",
      "  curvet report output_1.csv output_2.csv"
    })
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private StoredDraws stored;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Default: report.html, in DIR if there is just one, or else here.")
  private @Nullable Path output;

  @Override
  public Integer call() throws IOException {
    Path file =
        output != null ? output : stored.folder().orElse(Path.of("")).resolve(Results.REPORT);
    Results.requireReplaceable(file, Report.START);
    var report = new Report(stored.read(spec.commandLine().getErr()), stored.observed());
    report.write(
        file,
        stored.run().map(Results::remarks).orElse(List.of()),
        stored.folder().flatMap(Sparsity::load).orElse(null));
    PrintWriter out = spec.commandLine().getOut();
    report.summary().warnings().forEach(warning -> out.println("Warning: " + warning));
    report.summary().notes().forEach(note -> out.println("Note: " + note));
    out.println(report.summary().verdict());
    out.println("Report: " + file);
    return 0;
  }
}
