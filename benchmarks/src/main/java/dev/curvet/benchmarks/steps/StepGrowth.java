package dev.curvet.benchmarks.steps;

import dev.curvet.benchmarks.report.Table;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.lang.management.ManagementFactory;

/** Shows how MCRMHMC's time for a step, and its memory, grow with the dimension of funnel-ar1. */
public final class StepGrowth {
  private StepGrowth() {}

  /** Runs the benchmark, which takes no arguments. */
  public static void main(String[] args) {
    var table =
        new Table(
            "d",
            "build s",
            "compile and start s",
            "µs a step",
            "ns a step / d",
            "heap MB",
            "bytes / d");
    measure(1000); // for the JIT, and the classes' own memory
    for (int dimension = 1000; dimension <= 1_000_000; dimension *= 10) {
      table.add(measure(dimension));
    }
    System.out.print(table);
  }

  private static Object[] measure(int dimension) {
    long empty = liveBytes();
    long start = System.nanoTime();
    Target target = Examples.model("funnel-ar1", Data.builder().put("d", dimension).build());
    long built = System.nanoTime();
    // The paper's step sizes, 0.3, 0.15 and 0.075 at d = 10, 100 and 1000, halve with each decade.
    double stepSize = 0.6 * Math.pow(0.5, Math.log10(dimension));
    var chain = new FixedChain(target, stepSize, 20, 20, new double[] {3});
    long ready = System.nanoTime();
    chain.run(4);
    double bytes = (double) (liveBytes() - empty);
    double micros = chain.run(3).microsPerStep();
    return new Object[] {
      dimension,
      (built - start) / 1e9,
      (ready - built) / 1e9,
      micros,
      1e3 * micros / dimension,
      bytes / 1e6,
      bytes / dimension
    };
  }

  private static long liveBytes() {
    var memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
