package dev.curvet.cli.report;

import dev.curvet.draws.Diagnostics;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The charts of one variable's draws, and of two. */
final class Plots {
  static final int COLOURS = 8;

  private static final int HEIGHT = 124;
  private static final int NARROW = 210;
  private static final int WIDE = 420;
  private static final int AXIS = 54;
  private static final int BINS = 32;
  private static final int RANK_BINS = 20;
  private static final int LAGS = 30;
  private static final int PAIR_DOTS = 2_000;

  private Plots() {}

  static String histogram(Series series) {
    double[] values = series.pooled();
    Range range = Range.of(values);
    double[] counts = new double[BINS];
    for (double value : values) {
      if (Double.isFinite(value)) {
        counts[Math.min(BINS - 1, (int) (BINS * range.fraction(value)))]++;
      }
    }
    var heights = new Range(0, Math.max(1, Arrays.stream(counts).max().orElseThrow()));
    return new Chart("Histogram of " + series.name(), NARROW, HEIGHT, 8, range, heights)
        .bars("bars", 0, counts)
        .xAxis(4)
        .finish();
  }

  static String trace(Series series) {
    int longest = Arrays.stream(series.chains()).mapToInt(chain -> chain.length).max().orElse(0);
    double[] draws = new double[longest];
    Arrays.setAll(draws, i -> 1.0 + (double) i * series.stride());
    Range y = series.range().padded();
    var x = new Range(0, Math.max(1, (double) longest * series.stride()));
    Chart chart = new Chart("Trace of " + series.name(), WIDE, HEIGHT, AXIS, x, y).yAxis(4);
    for (int c = 0; c < series.chains().length; c++) {
      chart.line("trace " + colour(c), draws, series.chains()[c]);
    }
    double[] foot = new double[series.divergentAt().length];
    double[] head = new double[foot.length];
    Arrays.fill(foot, y.low());
    Arrays.fill(head, y.low() + 0.07 * (y.high() - y.low()));
    return chart.intervals("rug", series.divergentAt(), foot, head).countAxis(5).finish();
  }

  /** One histogram for each chain of its draws' ranks among all draws: flat if chains agree. */
  static String ranks(Series series) {
    double[][] shares = rankShares(series);
    int chains = shares.length;
    double tallest =
        Math.max(
            1.6 / RANK_BINS,
            Arrays.stream(shares).flatMapToDouble(Arrays::stream).max().orElseThrow());
    double strip = 1.12 * tallest;
    var y = new Range(0, chains * strip);
    var chart = new Chart("Ranks of " + series.name(), NARROW, HEIGHT, 8, new Range(0, 1), y);
    for (int c = 0; c < chains; c++) {
      double base = (chains - 1 - c) * strip;
      chart.bars("ranks " + colour(c), base, shares[c]).rule("even", base + 1.0 / RANK_BINS);
    }
    return chart.xAxis(2).finish();
  }

  /** Returns the share of each chain in each bin of ranks. Ties share their ranks evenly. */
  static double[][] rankShares(Series series) {
    double[] sorted = series.pooled();
    Arrays.sort(sorted);
    double[][] shares = new double[series.chains().length][RANK_BINS];
    // Only a value at an edge can lie in two bins.
    double[] edges = new double[sorted.length == 0 ? 0 : RANK_BINS - 1];
    Arrays.setAll(edges, k -> sorted[(int) ((k + 1L) * sorted.length / RANK_BINS)]);
    double perRank = (double) RANK_BINS / sorted.length;
    for (int c = 0; c < shares.length; c++) {
      double[] chain = series.chains()[c];
      for (double value : chain) {
        int found = Arrays.binarySearch(edges, value);
        if (found < 0) {
          shares[c][-found - 1] += 1.0 / chain.length;
          continue;
        }
        double from = perRank * countBefore(sorted, value, 0);
        double to = perRank * countBefore(sorted, value, 1);
        for (int bin = (int) from; bin < Math.min(to, RANK_BINS); bin++) {
          double overlap = Math.min(to, bin + 1) - Math.max(from, bin);
          shares[c][bin] += overlap / (to - from) / chain.length;
        }
      }
    }
    return shares;
  }

  /** Counts the values below {@code value}, and with {@code ties} = 1 those equal to it too. */
  private static int countBefore(double[] sorted, double value, int ties) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Double.compare(sorted[middle], value) < ties) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static String autocorrelation(Series series) {
    double[][] chains = new double[series.unbroken().length][];
    Arrays.setAll(
        chains,
        c -> {
          double[] chain = series.unbroken()[c];
          return chain.length < 4
              ? new double[0]
              : Diagnostics.autocorrelation(chain, Math.min(LAGS, chain.length - 1));
        });
    var y = new Range(Math.min(-0.25, Range.of(chains).low() - 0.05), 1);
    var x = new Range(0, LAGS);
    var chart = new Chart("Autocorrelation of " + series.name(), NARROW, HEIGHT, 32, x, y);
    chart.yAxis(3).rule("axis", 0);
    double[] lags = IntStream.rangeClosed(0, LAGS).asDoubleStream().toArray();
    for (int c = 0; c < chains.length; c++) {
      chart.line("curve " + colour(c), lags, chains[c]);
    }
    return chart.countAxis(3).finish();
  }

  static String pair(Series across, Series up) {
    String description = up.name() + " against " + across.name();
    return new Chart(description, 210, 180, 36, across.range().padded(), up.range().padded())
        .yAxis(4)
        .dots("dots", thin(across.pooled()), thin(up.pooled()))
        .dots("divergent", across.divergent(), up.divergent())
        .xAxis(4)
        .finish();
  }

  private static double[] thin(double[] values) {
    int stride = Math.max(1, Math.ceilDiv(values.length, PAIR_DOTS));
    double[] kept = new double[Math.ceilDiv(values.length, stride)];
    Arrays.setAll(kept, i -> values[i * stride]);
    return kept;
  }

  static String colour(int chain) {
    return "c" + chain % COLOURS;
  }
}
