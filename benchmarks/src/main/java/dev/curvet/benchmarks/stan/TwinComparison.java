package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Summary;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.stan.StanProgram;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that runs a Stan program and a bundled model of the same posterior in turn. */
@Command(
    name = "benchmarks/run twins",
    description = "Effective draws per second of a Stan program, over those of its Java twin.")
public final class TwinComparison implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "PROGRAM")
  private Path program = Path.of("");

  @Parameters(index = "1", paramLabel = "MODEL", description = "A bundled model's name.")
  private String model = "";

  @Parameters(index = "2", paramLabel = "DATA")
  private Path file = Path.of("");

  @Option(names = "--seeds", description = "Runs of each, after one for the JIT. Default: 3.")
  private int seeds = 3;

  @Option(names = "--draws", description = "Of the one chain. Default: 1000.")
  private int draws = 1000;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new TwinComparison(), args);
  }

  @Override
  public Integer call() throws IOException {
    Data data = DataFiles.read(file);
    Target stan = StanProgram.read(program).target(data);
    Target java = Examples.model(model, data);
    double logRatio = 0;
    for (int seed = 0; seed <= seeds; seed++) {
      double ratio = rate("Stan", stan, seed) / rate("Java", java, seed);
      logRatio += seed == 0 ? 0 : Math.log(ratio) / seeds;
    }
    System.out.printf(Locale.ROOT, "Stan over Java, geometric mean: %.2f%n", Math.exp(logRatio));
    return 0;
  }

  /** Returns the smallest effective sample size of a variable, per second with the warm-up. */
  private double rate(String label, Target target, int seed) {
    Fit fit = Sampler.of(target).chains(1).draws(draws).seed(seed).logWarnings(false).run();
    ChainReport chain = fit.chains().getFirst();
    double warmup = chain.warmupTime().toNanos() / 1e9;
    double sampling = chain.samplingTime().toNanos() / 1e9;
    Summary summary = fit.summary();
    double ess =
        target.coordinates().stream()
            .mapToDouble(c -> summary.get(c).essBulk())
            .min()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s, seed %d: %s, ESS %.0f, %d + %d steps, %.2f + %.2f s%n",
        label,
        seed,
        chain.method(),
        ess,
        chain.warmupSteps(),
        chain.samplingSteps(),
        warmup,
        sampling);
    return ess / (warmup + sampling);
  }
}
