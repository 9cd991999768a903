package dev.curvet.benchmarks.cmdstan;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that runs one default chain of each program, with Curvet and with CmdStan. */
@Command(name = "benchmarks/run stan", description = "Effective draws per second, beside CmdStan.")
public final class StanComparison implements Callable<Integer> {
  private enum Side {
    CURVET,
    STAN
  }

  @Mixin private Rows programs = new Rows();
  @Mixin private CmdStan cmdstan = new CmdStan();

  @Option(names = "--seeds", split = ",", description = "One chain each. Default: 1,2,3.")
  private List<Integer> seeds = List.of(1, 2, 3);

  @Option(names = "--sides", split = ",", description = "Default: curvet,stan.")
  private List<Side> sides = List.of(Side.values());

  @Option(names = "--command", description = "Curvet's launcher. Default: that of this clone.")
  private Path launcher = Row.ROOT.resolve("curvet");

  @Option(names = "--output", description = "The file to add to. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("out", "stan.jsonl");

  @Option(names = "--report", description = "Run nothing: print the table for the file.")
  private boolean reportOnly;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new StanComparison(), args);
  }

  @Override
  public Integer call() throws IOException {
    var results = new ResultFile(output);
    int status = 0;
    for (Row program : reportOnly ? List.<Row>of() : programs.chosen()) {
      for (int seed : seeds) {
        for (Side side : sides) {
          var result = new Result().put("program", program.name()).put("seed", seed);
          try {
            results.append(
                side == Side.STAN ? stan(program, seed, result) : curvet(program, seed, result));
            System.out.println(result.toJson());
          } catch (IOException e) {
            System.out.println(program.name() + " failed: " + e.getMessage());
            status = 1;
          }
        }
      }
    }
    System.out.println("\n" + ComparisonTable.of(programs.names(), results.read()));
    return status;
  }

  private Result curvet(Row program, int seed, Result result) throws IOException {
    Path run = program.folder().resolve("curvet-" + seed);
    Timing timing =
        Timing.of(
            List.of(
                launcher,
                "sample",
                program.source(),
                "--data=" + program.data(),
                "--chains=1",
                "--seed=" + seed,
                "--output=" + run,
                "--overwrite"),
            program.folder().resolve("curvet-" + seed + ".log"),
            CmdStan.CAP_SECONDS);
    return measure(result.put("side", "curvet"), timing, program, run);
  }

  private Result stan(Row program, int seed, Result result) throws IOException {
    result.put("side", "stan").put("version", cmdstan.version());
    result.put("compile_seconds", cmdstan.compile(program));
    Path draws = program.folder().resolve("stan-" + seed + ".csv");
    return measure(result, cmdstan.sample(program, seed, draws), program, draws);
  }

  private static Result measure(Result result, Timing timing, Row program, Path draws)
      throws IOException {
    result.put("wall_seconds", timing.wall()).put("processor_seconds", timing.processor());
    if (timing.capped()) {
      return result.put("capped", 1);
    }
    Draws all = Draws.read(draws);
    Summary summary = program.parameters(all);
    // A constant, such as the corner of a Cholesky factor, has no ESS. A stuck chain has none at
    // all.
    double ess =
        summary.rows().stream()
            .filter(row -> !row.name().equals("lp__"))
            .mapToDouble(row -> Math.min(row.essBulk(), row.essTail()))
            .filter(Double::isFinite)
            .min()
            .orElse(1);
    return result.put("ess", ess).put("divergences", (double) summary.divergences());
  }
}
