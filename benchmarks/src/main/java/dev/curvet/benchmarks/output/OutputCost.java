package dev.curvet.benchmarks.output;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times the writing and the summary of 4 chains: {@code [COLUMNS [DRAWS]]}.
 *
 * <p>The target is a standard normal, which costs almost nothing. Writing is what sampling costs
 * beyond a run that keeps a single column.
 */
public final class OutputCost {
  private static final int CHAINS = 4;

  private OutputCost() {}

  /** Prints one line for each of three rounds. The first includes the JIT's work. */
  public static void main(String[] args) throws IOException {
    int columns = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
    int draws = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
    Sampler sampler =
        Sampler.of(new Normal(IntStream.rangeClosed(1, columns).mapToObj(i -> "x." + i).toList()))
            .method(Method.HMC)
            .mass(MassMatrix.DIAGONAL)
            .warmup(0)
            .stepSize(1.2 / Math.pow(columns, 0.25))
            .steps((int) Math.pow(columns, 0.25), 1 + (int) (1.5 * Math.pow(columns, 0.25)))
            .seed(1)
            .chains(CHAINS)
            .threads(1)
            .draws(draws)
            .logWarnings(false);
    Path folder = Files.createTempDirectory("curvet-output");
    try {
      for (int round = 0; round < 3; round++) {
        measure(sampler, folder, (double) CHAINS * draws, columns);
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void measure(Sampler sampler, Path folder, double rows, int columns) {
    sampler.output(folder).overwrite(true);
    double bare = samplingSeconds(sampler.keep("x.1").run());
    double writing = samplingSeconds(sampler.keep().run()) - bare;
    long start = System.nanoTime();
    Summary summary = Summary.of(Draws.read(folder));
    double summarising = (System.nanoTime() - start) * 1e-9;
    System.out.printf(
        Locale.ROOT,
        "writing %.0f us a draw (%.1f ns a value); reading and summarising %.2f s"
            + " (%.1f ns a value, ESS of x.1 %.0f)%n",
        1e6 * writing / rows,
        1e9 * writing / rows / columns,
        summarising,
        1e9 * summarising / rows / columns,
        summary.get("x.1").essBulk());
  }

  private static double samplingSeconds(Fit fit) {
    return fit.chains().stream().mapToDouble(chain -> chain.samplingTime().toNanos() * 1e-9).sum();
  }

  private record Normal(List<String> coordinates) implements Target, Evaluator {
    @Override
    public int latentCount() {
      return coordinates.size();
    }

    @Override
    public Pattern hessianPattern() {
      int[] diagonal = IntStream.range(0, coordinates.size()).toArray();
      return Pattern.of(diagonal.length, diagonal, diagonal);
    }

    @Override
    public Evaluator newEvaluator() {
      return this;
    }

    @Override
    public double logDensity(double[] x, double[] gradient) {
      double squares = 0;
      for (int i = 0; i < x.length; i++) {
        gradient[i] = -x[i];
        squares += x[i] * x[i];
      }
      return -squares / 2;
    }

    @Override
    public void negativeHessian(double[] x, double[] values) {
      Arrays.fill(values, 1);
    }

    @Override
    public void thirdAlong(double[] x, double[] v, double[] result) {
      Arrays.fill(result, 0);
    }

    @Override
    public void thirdAgainst(double[] x, double[] weights, double[] result) {
      Arrays.fill(result, 0);
    }
  }
}
