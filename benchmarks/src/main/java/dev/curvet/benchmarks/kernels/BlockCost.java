package dev.curvet.benchmarks.kernels;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.CovarianceKernel.squaredExponential;
import static dev.curvet.model.Distributions.exponentialRate;
import static dev.curvet.model.Distributions.logNormal;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Fields.matern;
import static dev.curvet.model.Matrices.plusDiagonal;
import static dev.curvet.model.Multivariate.multivariateNormal;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.compile.graph.Block;
import dev.curvet.dense.CholeskyFactor;
import dev.curvet.draws.Summary;
import dev.curvet.model.Mesh;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.RealMatrix;
import dev.curvet.model.Reals;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.ModifiedLdl;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that times a Gaussian process's gradient, or a whole run of a Cox process. */
@Command(name = "benchmarks/run blocks", description = "Times models with large matrices.")
public final class BlockCost implements Runnable {
  private static final double ROUND_SECONDS = 0.04;

  @Option(names = "--points", description = "Of the Gaussian process. Default: ${DEFAULT-VALUE}.")
  private int points = 500;

  @Option(names = "--seconds", description = "To time it for. Default: 5.")
  private double seconds = 5;

  @Option(names = "--cox", paramLabel = "SIDE", description = "Sample a Cox process on this grid.")
  private int side;

  @Option(names = "--draws", description = "In each of its two chains. Default: ${DEFAULT-VALUE}.")
  private int draws = 500;

  @Option(names = "--method", description = "To sample it with. Default: ${DEFAULT-VALUE}.")
  private Method method = Method.AUTO;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new BlockCost(), args);
  }

  @Override
  public void run() {
    if (side > 0) {
      sampleCoxProcess();
    } else {
      timeGaussianProcess();
    }
  }

  private void timeGaussianProcess() {
    var random = new Random(1);
    double[] x = random.doubles(points, 0, 10).toArray();
    Reals y = Reals.of(random.doubles(points).toArray());
    var gradient =
        new Calls(
            Model.define(
                m -> {
                  Reals p = m.parameter("p", 3, positive());
                  RealMatrix k = squaredExponential(p.get(0), p.get(1)).among(Reals.of(x));
                  m.add(
                      y,
                      multivariateNormal(Reals.of(new double[points]), plusDiagonal(k, p.get(2))));
                }));
    Block.Worker factor = new CholeskyFactor(points).newWorker();
    for (int j = 0, k = 0; j < points; j++) {
      for (int i = j; i < points; i++) {
        factor.in[k++] = Math.exp(-Math.pow(x[i] - x[j], 2) / 2) + (i == j ? 1 : 0);
      }
    }
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    Calls.repeat(
        seconds,
        () -> {
          best[0] = Math.min(best[0], gradient.micros(Call.GRADIENT, ROUND_SECONDS));
          for (int k = 0; k < 20; k++) {
            long start = Calls.threadNanos();
            factor.run();
            best[1] = Math.min(best[1], (Calls.threadNanos() - start) / 1e3);
          }
        });
    var table = new Table("points", "gradient µs", "Cholesky µs", "ratio");
    table.add(points, best[0], best[1], best[0] / best[1]);
    System.out.println(table);
  }

  /** The counts come from the model itself, with a range of a tenth of the side and sd 1. */
  private void sampleCoxProcess() {
    Mesh grid = Mesh.grid(side, side);
    Model prior =
        Model.define(m -> m.add(m.latent("x", grid.size()), matern(grid, side / 10.0, 1)));
    double[] precision = new double[prior.hessianPattern().entryCount()];
    double[] truth = new double[grid.size()];
    prior.newEvaluator().negativeHessian(truth, precision);
    ModifiedLdl factor = Analysis.of(prior.hessianPattern(), truth.length).newFactor();
    factor.factor(precision);
    factor.drawWithPrecision(new Random(1), truth);
    var random = new SplitMix64(1L);
    int[] counts =
        Arrays.stream(truth)
            .mapToInt(
                value -> PoissonDistribution.of(Math.exp(value)).createSampler(random).sample())
            .toArray();
    long start = System.nanoTime();
    Model model =
        Model.define(
            m -> {
              Real level = m.parameter("level");
              Real range = m.parameter("range", positive());
              Real sd = m.parameter("sd", positive());
              Reals field = m.parameter("field", grid.size());
              m.add(level, normal(0, 10));
              m.add(range, logNormal(Math.log(side / 5.0), 1));
              m.add(sd, exponentialRate(1));
              m.add(field, matern(grid, range, sd));
              m.observe("counts", counts, k -> poissonLog(level.plus(field.get(k))));
            });
    Fit fit = Sampler.of(model).method(method).seed(1).chains(2).draws(draws).run();
    System.out.printf(
        Locale.ROOT, "%.1f s. %s%n", (System.nanoTime() - start) / 1e9, fit.verdict());
    for (ChainReport chain : fit.chains()) {
      System.out.println(chain);
    }
    var table = new Table("variable", "mean", "sd", "bulk ESS", "tail ESS");
    for (String name : List.of("level", "range", "sd")) {
      Summary.Row row = fit.summary().get(name);
      table.add(name, row.mean(), row.sd(), row.essBulk(), row.essTail());
    }
    System.out.println(table);
  }
}
