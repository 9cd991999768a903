package dev.curvet.benchmarks.paper;

import dev.curvet.benchmarks.paper.Paper.Method;
import dev.curvet.benchmarks.paper.Paper.Row;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.rivals.Ar1Gibbs;
import dev.curvet.benchmarks.rivals.Ar1Model;
import dev.curvet.benchmarks.rivals.CevParameters;
import dev.curvet.benchmarks.rivals.CevParticleGibbs;
import dev.curvet.benchmarks.rivals.EigenRmhmc;
import dev.curvet.benchmarks.rivals.EuclideanHmc;
import dev.curvet.benchmarks.rivals.MarkovChain;
import dev.curvet.benchmarks.stan.CompiledStan;
import dev.curvet.benchmarks.stan.Sample;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Runs replicas of the paper's rows, on the calling thread. */
final class Experiment {
  /** Near the posterior of the Eurodollar data: the paper discards only 100 iterations. */
  private static final CevParameters CEV_START = new CevParameters(0.01, 0.17, 0.165, 1.18, 3e-7);

  private static final List<String> CEV_NAMES =
      List.of("alpha", "beta", "sigma_x", "gamma", "sigma_y", "x_1", "x_T");
  private static final double JIT_SECONDS = 1;

  private final Supplier<Data> eurodollar;
  private final Map<String, Target> targets = new HashMap<>();
  private final Set<String> rehearsed = new HashSet<>();

  /** A replica's measures, and the draws that the figures show. */
  record Replica(Result result, Map<String, double[]> traces) {}

  Experiment(Supplier<Data> eurodollar) {
    this.eurodollar = eurodollar;
  }

  Replica run(Row row, Size size, int replica) throws IOException {
    var result = new Result().put("row", row.name()).put("size", size.label());
    int draws = row.draws() / size.divisor;
    int warmup = row.warmup() / size.divisor;
    result.put("replica", replica).put("draws", draws);
    double[][] columns =
        row.method() == Method.STAN
            ? runStan(row, replica, warmup, draws, result)
            : runChain(row, replica, warmup, draws, result);
    return new Replica(
        result, row.isCev() ? measureCev(columns, result) : measureAr1(row, columns, result));
  }

  private double[][] runChain(Row row, int replica, int warmup, int draws, Result result) {
    if (rehearsed.add(row.name())) {
      // A throw-away chain lets the JIT compile, so the first replica is timed like the others.
      MarkovChain rehearsal = chain(row, 0);
      double end = cpuSeconds() + JIT_SECONDS;
      for (int i = 0; i < draws * row.thin() && cpuSeconds() < end; i++) {
        rehearsal.advance();
      }
    }
    MarkovChain chain = chain(row, replica);
    double[][] columns = new double[row.isCev() ? CEV_NAMES.size() : row.dimension()][draws];
    double start = cpuSeconds();
    for (int draw = -warmup; draw < draws; draw++) {
      for (int i = 0; i < row.thin(); i++) {
        chain.advance();
      }
      double[] values = row.isCev() ? cevQuantities(chain.position()) : chain.position();
      for (int j = 0; draw >= 0 && j < columns.length; j++) {
        columns[j][draw] = values[j];
      }
    }
    result.put("cpu_seconds", cpuSeconds() - start).put("acceptance", chain.acceptance());
    if (chain instanceof Mcrmhmc mcrmhmc) {
      result.put("failures", mcrmhmc.failures());
    }
    return columns;
  }

  private MarkovChain chain(Row row, int replica) {
    long seed = ((long) row.name().hashCode() << 32) + replica;
    UniformRandomProvider random = new XoShiRo256PlusPlus(new SplitMix64(seed).longs(4).toArray());
    double[] start = row.isCev() ? cevStart(random) : row.ar1().draw(row.dimension(), random);
    double[] knobs = row.knobs().stream().mapToDouble(Double::doubleValue).toArray();
    return switch (row.method()) {
      case MCRMHMC -> new Mcrmhmc(target(row), start, knobs, row.trajectory(), random.nextLong());
      case GIBBS -> new Ar1Gibbs(row.ar1(), start, knobs[0], random);
      case EHMC -> new EuclideanHmc(target(row), start, row.trajectory(), random);
      case EIGEN ->
          new EigenRmhmc(target(row), start, Math.exp(knobs[0]), row.trajectory(), random);
      case PG ->
          new CevParticleGibbs(eurodollar.get().vector("y"), CEV_START, (int) knobs[0], random);
      case STAN -> throw new IllegalStateException("Stan runs in a process of its own");
    };
  }

  private Target target(Row row) {
    return targets.computeIfAbsent(
        row.problem(),
        _ ->
            row.isCev()
                ? Examples.model("cev", eurodollar.get())
                : Examples.model(
                    row.model() + "-ar1", Data.builder().put("d", row.dimension()).build()));
  }

  /** One sweep of Particle Gibbs draws rates that suit the parameters. */
  private double[] cevStart(UniformRandomProvider random) {
    var sweep = new CevParticleGibbs(eurodollar.get().vector("y"), CEV_START, 30, random);
    sweep.advance();
    return sweep.position();
  }

  private static double[][] runStan(Row row, int replica, int warmup, int draws, Result result)
      throws IOException {

    Sample sample =
        CompiledStan.compiled(row.model())
            .sample(row.dimension() - 1, replica, warmup, draws, row.knobs().getFirst());
    double[][] columns = new double[row.dimension()][];
    Arrays.setAll(columns, j -> sample.column(j < row.dimension() - 1 ? "x." + (j + 1) : "theta"));
    result.put("cpu_seconds", sample.measures().number("sampling_cpu_seconds"));
    result.put("acceptance", Statistics.mean(sample.column("accept_stat__")));
    result.put("failures", sample.measures().number("divergences"));
    return columns;
  }

  private static double[] cevQuantities(double[] x) {
    int n = x.length - 5;
    return new double[] {
      x[n], x[n + 1], Math.exp(x[n + 2] / 2), x[n + 3], Math.exp(x[n + 4] / 2), x[0], x[n - 1]
    };
  }

  private static Map<String, double[]> measureCev(double[][] columns, Result result) {
    Map<String, double[]> traces = new LinkedHashMap<>();
    for (int j = 0; j < columns.length; j++) {
      String name = CEV_NAMES.get(j);
      result.put("mean_" + name, Statistics.mean(columns[j]));
      result.put("sd_" + name, Statistics.sd(columns[j]));
      result.put("ess_" + name, Statistics.ess(columns[j]));
      traces.put(name, columns[j]);
    }
    return traces;
  }

  private static Map<String, double[]> measureAr1(Row row, double[][] columns, Result result) {
    double[] theta = columns[columns.length - 1];
    double[] latent = columns[columns.length - 2];
    result.put(
        "ess_x",
        Arrays.stream(columns, 0, columns.length - 1)
            .mapToDouble(Statistics::ess)
            .min()
            .orElseThrow());
    result.put("ess_theta", Statistics.ess(theta));
    test("theta", theta, row.ar1()::thetaCdf, result);
    if (row.ar1() == Ar1Model.FUNNEL) {
      test("x", latent, Ar1Model::funnelLatentCdf, result);
    }
    Map<String, double[]> traces = new LinkedHashMap<>();
    traces.put("x", latent);
    traces.put("theta", theta);
    return traces;
  }

  private static void test(String name, double[] draws, DoubleUnaryOperator cdf, Result result) {
    result.put("ks_" + name, Statistics.kolmogorovSmirnov(draws, cdf));
    result.put("ks_thinned_" + name, Statistics.kolmogorovSmirnov(Statistics.thinned(draws), cdf));
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
