package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.draws.Summary;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that runs one method, untuned, and compares its draws with a reference posterior. */
@Command(
    name = "benchmarks/run accuracy",
    description = "Compares a method with reference posteriors.")
public final class AccuracyCheck implements Callable<Integer> {
  @Mixin private DataFolder data = new DataFolder();

  @Option(names = "--method", description = "Default: auto.")
  private Method method = Method.AUTO;

  @Option(names = "--rows", split = ",", required = true, description = "As for stan, or funnel2.")
  private List<String> rows = List.of();

  @Option(names = "--seeds", split = ",", description = "One run for each. Default: 1,2,3.")
  private List<Long> seeds = List.of(1L, 2L, 3L);

  @Option(names = "--chains", description = "Default: 4.")
  private int chains = 4;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new AccuracyCheck(), args);
  }

  @Override
  public Integer call() throws IOException {
    for (String choice : rows) {
      List<Case> cases =
          choice.equals("funnel2")
              ? List.of(new Case(choice, "paper", choice, ""))
              : Case.select(List.of(choice));
      for (Case row : cases) {
        Target target =
            Examples.model(row.model(), row.input().isEmpty() ? Data.empty() : row.data(data));
        Path file = row.reference(data);
        List<Reference> references =
            file != null ? Reference.read(file) : Truths.of(row.model(), target);
        var table =
            new Table(
                row.name(),
                "mean z",
                "5% z",
                "95% z",
                "R-hat",
                "ESS",
                "ESS / 1000 steps",
                "warm-up in draws",
                "divergent",
                "warnings",
                "chain 1");
        for (long seed : seeds) {
          Fit fit =
              Sampler.of(target).method(method).chains(chains).seed(seed).logWarnings(false).run();
          describe(fit, references, table);
        }
        System.out.println(table);
      }
    }
    return 0;
  }

  private static void describe(Fit fit, List<Reference> references, Table table) {
    Result errors = errors(fit, references);
    List<Summary.Row> summary =
        fit.summary().rows().stream().filter(row -> !row.name().endsWith("__")).toList();
    double ess = summary.stream().mapToDouble(Summary.Row::essBulk).min().orElseThrow();
    double rhat = summary.stream().mapToDouble(Summary.Row::rhat).max().orElseThrow();
    long steps = fit.chains().stream().mapToLong(ChainReport::samplingSteps).sum();
    long warmup = fit.chains().stream().mapToLong(ChainReport::warmupSteps).sum();
    table.add(
        "seed " + fit.seed(),
        errors.number("mean_z"),
        errors.number("q5_z"),
        errors.number("q95_z"),
        Math.round(1e4 * rhat) / 1e4 + "",
        ess,
        1000 * ess / steps,
        (double) warmup / steps * fit.plannedDraws(),
        fit.summary().divergences(),
        fit.warnings().size(),
        fit.chains().getFirst().flags());
  }

  /** Returns the largest differences in the mean and two quantiles, in Monte Carlo errors. */
  static Result errors(Fit fit, List<Reference> references) {
    List<Sample> samples = new ArrayList<>();
    for (int chain = 0; chain < fit.chains().size(); chain++) {
      Map<String, double[]> columns = new HashMap<>();
      for (Reference reference : references) {
        columns.put(reference.name(), fit.draws().column(reference.name())[chain]);
      }
      samples.add(new Sample(columns, new Result()));
    }
    return Accuracy.against(references, samples);
  }
}
