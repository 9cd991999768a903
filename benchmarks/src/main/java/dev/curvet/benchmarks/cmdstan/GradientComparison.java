package dev.curvet.benchmarks.cmdstan;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.cli.data.DataFiles;
import dev.curvet.stan.StanProgram;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that times one log density with its gradient, beside CmdStan's. */
@Command(name = "benchmarks/run gradient", description = "Times the gradient beside CmdStan's.")
public final class GradientComparison implements Callable<Integer> {
  /** An evaluator remembers its last positions, so the calls go round more than that. */
  private static final int POSITIONS = 8;

  private static final double TIMED_SECONDS = 0.5;

  @Mixin private Rows programs = new Rows();
  @Mixin private CmdStan cmdstan = new CmdStan();

  @Option(names = "--jit-seconds", description = "Of calls before Curvet is timed. Default: 2.")
  private double jitSeconds = 2;

  @Option(names = "--output", description = "The file to add to. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("out", "gradient.jsonl");

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new GradientComparison(), args);
  }

  @Override
  public Integer call() throws IOException {
    var table = new Table("program", "Stan µs", "Curvet µs", "ratio");
    List<Double> ratios = new ArrayList<>();
    for (Row program : programs.chosen()) {
      cmdstan.compile(program);
      double stan = cmdstan.secondsPerGradient(program, TIMED_SECONDS);
      Target target = StanProgram.read(program.source()).target(DataFiles.read(program.data()));
      Evaluator evaluator = target.newEvaluator();
      double[][] positions = positions(program, target);
      secondsPerGradient(evaluator, positions, jitSeconds);
      double curvet = secondsPerGradient(evaluator, positions, TIMED_SECONDS);
      var result =
          new Result()
              .put("program", program.name())
              .put("version", cmdstan.version())
              .put("stan_seconds", stan)
              .put("curvet_seconds", curvet);
      new ResultFile(output).append(result);
      System.out.println(result.toJson());
      ratios.add(stan / curvet);
      table.add(program.name(), stan * 1e6, curvet * 1e6, ComparisonTable.marked(stan / curvet));
    }
    ratios.sort(null);
    double median = (ratios.get((ratios.size() - 1) / 2) + ratios.get(ratios.size() / 2)) / 2;
    table.add("median", "", "", ComparisonTable.marked(median));
    System.out.println("\n" + table);
    return 0;
  }

  /** Returns positions where Stan starts: within 2 of zero, or beside the given start. */
  private static double[][] positions(Row program, Target target) {
    var random = new SplittableRandom(1);
    double[][] positions = new double[POSITIONS][target.dimension()];
    if (Files.exists(program.start())) {
      double[] start = target.start(DataFiles.readStart(program.start(), target.columns()));
      for (double[] x : positions) {
        Arrays.setAll(x, i -> start[i] * random.nextDouble(0.999, 1.001));
      }
      return positions;
    }
    Evaluator evaluator = target.newEvaluator();
    double[] gradient = new double[target.dimension()];
    for (double[] x : positions) {
      do {
        Arrays.setAll(x, _ -> random.nextDouble(-2, 2));
      } while (!Double.isFinite(evaluator.logDensity(x, gradient)));
    }
    return positions;
  }

  private static double secondsPerGradient(Evaluator evaluator, double[][] positions, double time) {
    double[] gradient = new double[positions[0].length];
    long start = System.nanoTime();
    for (long calls = POSITIONS; ; calls += POSITIONS) {
      for (double[] x : positions) {
        if (!Double.isFinite(evaluator.logDensity(x, gradient))) {
          throw new IllegalStateException("a timed position lies outside the support");
        }
      }
      double elapsed = (System.nanoTime() - start) / 1e9;
      if (elapsed >= time) {
        return elapsed / calls;
      }
    }
  }
}
