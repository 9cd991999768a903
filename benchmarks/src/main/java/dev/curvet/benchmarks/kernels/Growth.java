package dev.curvet.benchmarks.kernels;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that shows what ten times the data costs, to build and to evaluate. */
@Command(name = "benchmarks/run shapes", description = "Times each awkward shape at two sizes.")
public final class Growth implements Runnable {
  private static final List<Call> CALLS = List.of(Call.GRADIENT, Call.HESSIAN, Call.THIRD_ALONG);
  private static final int BUILDS = 4;
  private static final double ROUND_SECONDS = 0.04;

  @Option(names = "--shapes", split = ",", description = "Default: ${COMPLETION-CANDIDATES}.")
  private List<Shape> shapes = List.of(Shape.values());

  @Option(names = "--rows", description = "The smaller size. Default: ${DEFAULT-VALUE}.")
  private int rows = 1000;

  @Option(names = "--seconds", description = "To evaluate each shape for. Default: 3.")
  private double seconds = 3;

  @Option(names = "--funnel", paramLabel = "D", description = "Only build funnel-ar1, this large.")
  private int funnel;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new Growth(), args);
  }

  @Override
  public void run() {
    if (funnel > 0) {
      buildFunnel();
      return;
    }
    var table =
        new Table(
            "shape",
            "build ms",
            "ratio",
            "gradient µs",
            "ratio",
            "Hessian µs",
            "ratio",
            "third µs",
            "ratio");
    for (Shape shape : shapes) {
      table.add(measure(shape).toArray());
    }
    System.out.printf(
        Locale.ROOT, "Times at %d rows, and their ratios to those at %d%n%n", 10 * rows, rows);
    System.out.println(table);
  }

  /** The two sizes take turns, so that a drift in the machine's speed reaches both. */
  private List<Object> measure(Shape shape) {
    double[][] best = new double[2][1 + CALLS.size()];
    Calls[] timers = new Calls[2];
    for (double[] times : best) {
      Arrays.fill(times, Double.POSITIVE_INFINITY);
    }
    for (int round = 0; round < 2 * BUILDS; round++) {
      int size = round % 2;
      long start = Calls.threadNanos();
      timers[size] = compile(shape.define(size == 0 ? rows : 10 * rows), CALLS);
      long nanos = Calls.threadNanos() - start;
      best[size][0] = Math.min(best[size][0], nanos / 1e6);
    }
    Calls.repeat(
        seconds,
        () -> {
          for (int k = 0; k < CALLS.size(); k++) {
            for (int size = 0; size < 2; size++) {
              best[size][k + 1] =
                  Math.min(best[size][k + 1], timers[size].micros(CALLS.get(k), ROUND_SECONDS));
            }
          }
        });
    var row = new ArrayList<Object>(List.of(shape.name().toLowerCase(Locale.ROOT)));
    for (int k = 0; k < best[0].length; k++) {
      row.add(best[1][k]);
      row.add(best[1][k] / best[0][k]);
    }
    return row;
  }

  private void buildFunnel() {
    long start = System.nanoTime();
    Target model = Examples.model("funnel-ar1", Data.builder().put("d", funnel).build());
    compile(model, List.of(Call.values()));
    double elapsed = (System.nanoTime() - start) / 1e9;
    double processor = Calls.threadNanos() / 1e9;
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    long megabytes = (runtime.totalMemory() - runtime.freeMemory()) >> 20;
    System.out.printf(
        Locale.ROOT,
        "d = %d: built, with every call compiled, in %.1f s (%.1f s of this thread's time);"
            + " the model holds %d MB of %d%n",
        model.dimension(),
        elapsed,
        processor,
        megabytes,
        runtime.maxMemory() >> 20);
  }

  /** Code is generated at the first call of each kind, so building includes those. */
  private static Calls compile(Target model, List<Call> calls) {
    var timer = new Calls(model);
    calls.forEach(timer::make);
    return timer;
  }
}
