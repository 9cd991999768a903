package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that times one log density with its gradient, beside Stan's. */
@Command(name = "benchmarks/run gradient", description = "Times the gradient beside Stan's.")
public final class GradientComparison implements Callable<Integer> {
  /** An evaluator remembers its last positions, so the calls go round more than that. */
  private static final int POSITIONS = 8;

  private static final double BATCH_SECONDS = 0.01;
  private static final int MOST_STEPS_PER_DRAW = 1023;

  @Mixin private DataFolder data = new DataFolder();

  @Option(names = "--rows", split = ",", description = "Default: cev,sv,radon,garch,diamonds.")
  private List<String> rows = List.of("cev", "sv", "radon", "garch", "diamonds");

  @Option(names = "--seconds", description = "To time Curvet for; Stan gets a quarter. Default: 5.")
  private double seconds = 5;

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
    var table =
        new Table("row", "Stan program", "Stan µs", "a whole NUTS step µs", "Curvet µs", "ratio");
    List<Double> ratios = new ArrayList<>();
    for (Case row : Case.select(rows)) {
      Data input = row.data(data);
      String name = row.programs().getFirst();
      StanProgram program = StanProgram.compiled(name);
      double stan =
          program.secondsPerGradient(row.stanData(input), row.stanStart(input), seconds / 4);
      int draws = Math.clamp(Math.round(1 / (stan * MOST_STEPS_PER_DRAW)), 5, 1000);
      Result run =
          program
              .sample(
                  row.stanData(input),
                  row.stanStart(input),
                  1,
                  draws,
                  draws,
                  StanProgram.DEFAULT_ADAPT_DELTA)
              .measures();
      double step = run.number("sampling_seconds") / run.number("steps");
      Target model = Examples.model(row.model(), input);
      double curvet = secondsPerGradient(model.newEvaluator(), positions(row, model, input));
      new ResultFile(output)
          .append(
              new Result()
                  .put("row", row.name())
                  .put("program", name)
                  .put("stan_seconds", stan)
                  .put("stan_step_seconds", step)
                  .put("curvet_seconds", curvet));
      ratios.add(stan / curvet);
      System.out.println(row.name() + ": " + Table.figure(stan / curvet) + " times Stan's speed");
      table.add(
          row.name(),
          name,
          stan * 1e6,
          step * 1e6,
          curvet * 1e6,
          ComparisonTables.marked(stan / curvet));
    }
    double mean = ComparisonTables.geometricMean(ratios, ratio -> ratio);
    table.add("geometric mean", "", "", "", "", ComparisonTables.marked(mean));
    System.out.println("\n" + table);
    return 0;
  }

  /** Draws positions as Stan does, near zero; but CEV's rates must be positive. */
  private static double[][] positions(Case row, Target model, Data input) {
    var random = new SplittableRandom(1);
    double[][] positions = new double[POSITIONS][];
    Arrays.setAll(positions, _ -> random.doubles(model.dimension(), -0.5, 0.5).toArray());
    if (row.model().equals("cev")) {
      double[] y = input.vector("y");
      double[] parameters = {0.01, 0.17, -1.8, 1.18, -15};
      for (double[] x : positions) {
        Arrays.setAll(x, i -> x[i] / 1000 + (i < y.length ? y[i] : parameters[i - y.length]));
      }
    }
    return positions;
  }

  /** Returns the best mean over batches, as driver.cpp does. The first batches warm the JIT. */
  private double secondsPerGradient(Evaluator evaluator, double[][] positions) {
    double[] gradient = new double[positions[0].length];
    double best = Double.POSITIVE_INFINITY;
    long calls = POSITIONS;
    long begun = System.nanoTime();
    while ((System.nanoTime() - begun) / 1e9 < seconds || Double.isInfinite(best)) {
      long start = System.nanoTime();
      double sum = 0;
      for (long i = 0; i < calls; i++) {
        sum += evaluator.logDensity(positions[(int) (i % POSITIONS)], gradient) + gradient[0];
      }
      double elapsed = (System.nanoTime() - start) / 1e9;
      if (!Double.isFinite(sum)) {
        throw new IllegalStateException("a timed position lies outside the support");
      }
      if (elapsed < BATCH_SECONDS) {
        calls *= 2;
      } else {
        best = Math.min(best, elapsed / calls);
      }
    }
    return best;
  }
}
