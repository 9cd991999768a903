package dev.curvet.benchmarks.paper;

import dev.curvet.benchmarks.paper.Paper.Row;
import dev.curvet.benchmarks.rivals.Ar1Model;
import dev.curvet.draws.Diagnostics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Traces, autocorrelations and histograms: a figure for each toy target and each CEV sampler. */
final class ChainFigures {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int BINS = 32;
  private static final int LAGS = 50;

  private ChainFigures() {}

  static void draw(Traces traces, Path folder) throws IOException {
    Map<String, List<Panel>> figures = new LinkedHashMap<>();
    for (Row row : Paper.ROWS.stream().filter(traces::has).toList()) {
      List<Panel> panels =
          figures.computeIfAbsent(row.isCev() ? row.name() : row.problem(), _ -> new ArrayList<>());
      Map<String, double[]> columns = traces.read(row);
      String method = row.method().label + ": ";
      double[] theta = columns.getOrDefault("theta", new double[0]);
      if (row.isCev()) {
        columns.forEach(
            (name, draws) ->
                panels.addAll(
                    List.of(
                        trace(method + name, draws), correlation(draws), histogram(name, draws))));
      } else if (row.ar1() == Ar1Model.TWISTED) {
        panels.add(trace(method + "θ", theta).yRange(-4, 4));
        panels.add(correlation(theta));
        panels.add(againstNormal("θ", theta));
      } else {
        double[] scores = scores(theta, row.ar1()::thetaCdf);
        double[] latent = columns.getOrDefault("x", new double[0]);
        panels.add(trace(method + "normal score of θ", scores).yRange(-4, 4));
        panels.add(
            againstNormal("normal score of the last x", scores(latent, Ar1Model::funnelLatentCdf)));
        panels.add(againstNormal("normal score of θ", scores));
      }
    }
    for (Map.Entry<String, List<Panel>> figure : figures.entrySet()) {
      Panel.save(figure.getValue(), 3, folder.resolve(figure.getKey() + ".png"));
    }
  }

  private static double[] scores(double[] draws, DoubleUnaryOperator cdf) {
    return Arrays.stream(draws)
        .map(x -> Math.clamp(NORMAL.inverseCumulativeProbability(cdf.applyAsDouble(x)), -8, 8))
        .toArray();
  }

  private static Panel trace(String title, double[] draws) {
    double mean = Statistics.mean(draws);
    return panel(title)
        .line(indices(draws.length), draws, Panel.INK, 0.5f)
        .line(new double[] {0.5, draws.length}, new double[] {mean, mean}, Panel.ACCENT, 1);
  }

  private static Panel correlation(double[] draws) {
    double[] correlations = Diagnostics.autocorrelation(draws, LAGS);
    return panel("autocorrelation")
        .line(new double[] {0, LAGS}, new double[2], Panel.PALE, 1)
        .dots(indices(correlations.length), correlations, Panel.INK)
        .yRange(-0.5, 1);
  }

  private static Panel histogram(String title, double[] draws) {
    DoubleSummaryStatistics range = Arrays.stream(draws).summaryStatistics();
    double spread = Math.max(range.getMax() - range.getMin(), 1e-12);
    // Round ends give round ticks.
    double unit = Math.pow(10, Math.floor(Math.log10(spread / 2)));
    double from = unit * Math.floor(range.getMin() / unit);
    return histogram(title, draws, from, unit * (Math.floor(range.getMax() / unit) + 1)).preciseX();
  }

  private static Panel againstNormal(String title, double[] draws) {
    double[] x = IntStream.rangeClosed(-80, 80).mapToDouble(i -> i / 20.0).toArray();
    return histogram(title, draws, -4, 4)
        .line(x, Arrays.stream(x).map(NORMAL::density).toArray(), Panel.ACCENT, 1.5f);
  }

  /** Draws the outline of the bars, scaled as a density. */
  private static Panel histogram(String title, double[] draws, double from, double to) {
    double width = (to - from) / BINS;
    double[] x = new double[2 * BINS + 2];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> from + width * Math.floorDiv(i, 2));
    for (double draw : draws) {
      if (draw >= from && draw < to) {
        int bin = Math.min(BINS - 1, (int) ((draw - from) / width));
        y[2 * bin + 1] += 1 / (width * draws.length);
        y[2 * bin + 2] = y[2 * bin + 1];
      }
    }
    return panel(title).area(x, y, Panel.PALE).line(x, y, Panel.INK, 1);
  }

  private static double[] indices(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static Panel panel(String title) {
    return new Panel(title, 440, 210);
  }
}
