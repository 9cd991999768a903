package dev.curvet.benchmarks.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The replicates of one family, and the tests on them (Talts et al., arXiv 1804.06788). */
record Study(List<Replicate> replicates) {
  /** A right sampler fails one of six families about once in a hundred benchmarks. */
  static final double LEVEL = 0.002;

  /** Shift, spread, skew and tails. */
  private static final int DEGREE = 4;

  /** A quantity, and the p-value of its ranks times the number of quantities. */
  record RankTest(String quantity, double p) {}

  static Study run(Family family, long firstSeed, int count, double bias) {
    return new Study(
        LongStream.range(firstSeed, firstSeed + count)
            .mapToObj(seed -> Replicate.run(family, seed, bias))
            .toList());
  }

  /** Tests the ranks of all replicates, whatever their verdicts, and returns the worst result. */
  RankTest leastUniform() {
    var quantities = replicates.getFirst().ranks().keySet();
    return quantities.stream()
        .map(
            name -> {
              double[] ranks =
                  replicates.stream().mapToDouble(r -> r.ranks().getOrDefault(name, 0.0)).toArray();
              return new RankTest(name, quantities.size() * uniformity(ranks));
            })
        .min(Comparator.comparingDouble(RankTest::p))
        .map(test -> new RankTest(test.quantity, Math.min(1, test.p)))
        .orElseThrow();
  }

  List<Replicate> wrongInSilence() {
    return replicates.stream().filter(r -> r.isWrong() && r.isClean()).toList();
  }

  boolean passes() {
    return leastUniform().p >= LEVEL && wrongInSilence().isEmpty();
  }

  /** Neyman's smooth test: each Legendre polynomial has mean 0 and variance 1 / (2k + 1). */
  static double uniformity(double[] ranks) {
    double[] sums = new double[DEGREE + 1];
    for (double rank : ranks) {
      double x = 2 * rank - 1;
      double before = 1;
      double legendre = x;
      for (int k = 1; k <= DEGREE; k++) {
        sums[k] += legendre;
        double next = ((2 * k + 1) * x * legendre - k * before) / (k + 1);
        before = legendre;
        legendre = next;
      }
    }
    double statistic = 0;
    for (int k = 1; k <= DEGREE; k++) {
      statistic += (2 * k + 1) * sums[k] * sums[k] / ranks.length;
    }
    return ChiSquaredDistribution.of(DEGREE).survivalProbability(statistic);
  }
}
