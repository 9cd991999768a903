package dev.curvet.cli.report;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.StanCsv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sets one array of observations beside its replicates, of which it keeps a bounded part. */
final class Replicates {
  private static final int ARRAYS = 4;
  private static final int CURVES = 40;
  private static final int CURVE_POINTS = 200;
  private static final int SUMMARISED_DRAWS = 2_000;
  private static final int INTERVALS = 150;
  private static final int BINS = 30;

  /** A share of replicates beyond the data that is below this is marked. */
  private static final double RARE = 0.01;

  private record Statistic(String name, ToDoubleFunction<double[]> of) {}

  /** One chain's replicates: the statistics of many, and the quantiles of a few. */
  private record Part(List<double[]> statistics, List<double[]> curves) {}

  private final String name;
  private final List<String> columnNames;
  private final int[] columns;
  private final double[] data;
  private final List<Statistic> statistics;
  private final List<Part> parts;
  private final long curveStride;
  private final long stride;

  private Replicates(String name, List<Integer> columns, Draws draws, Observed observed) {
    this.name = name;
    this.columns = columns.stream().mapToInt(i -> i).toArray();
    columnNames = columns.stream().map(draws.columns()::get).toList();
    data =
        columnNames.stream().mapToDouble(c -> observed.byColumn().getOrDefault(c, 0.0)).toArray();
    statistics = statistics(data);
    long total = IntStream.range(0, draws.chainCount()).mapToLong(draws::drawCount).sum();
    stride = Math.max(1, Math.ceilDiv(total, SUMMARISED_DRAWS));
    curveStride = stride * Math.max(1, Math.ceilDiv(total / stride, CURVES));
    parts =
        IntStream.range(0, draws.chainCount())
            .mapToObj(_ -> new Part(new ArrayList<>(), new ArrayList<>()))
            .toList();
  }

  /** Returns the first few arrays that have replicates among the draws. */
  static List<Replicates> of(Draws draws, Observed observed) {
    Map<String, List<Integer>> arrays = new LinkedHashMap<>();
    for (int i = 0; i < draws.columns().size(); i++) {
      String column = draws.columns().get(i);
      if (observed.byColumn().containsKey(column)) {
        arrays.computeIfAbsent(StanCsv.baseName(column), _ -> new ArrayList<>()).add(i);
      }
    }
    return arrays.entrySet().stream()
        .limit(ARRAYS)
        .map(array -> new Replicates(array.getKey(), array.getValue(), draws, observed))
        .toList();
  }

  private static List<Statistic> statistics(double[] data) {
    var mean = new Statistic("mean", Replicates::mean);
    if (data.length == 1 || Arrays.stream(data).allMatch(y -> y == 0 || y == 1)) {
      return List.of(mean);
    }
    boolean counts = Arrays.stream(data).allMatch(y -> y >= 0 && y == Math.rint(y));
    return List.of(
        mean,
        new Statistic("sd", Replicates::sd),
        counts && Arrays.stream(data).anyMatch(y -> y == 0)
            ? new Statistic("zeros", y -> (double) Arrays.stream(y).filter(v -> v == 0).count())
            : new Statistic("minimum", y -> Arrays.stream(y).min().orElseThrow()),
        new Statistic("maximum", y -> Arrays.stream(y).max().orElseThrow()));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double sd(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        Arrays.stream(values).map(y -> (y - mean) * (y - mean)).sum() / (values.length - 1));
  }

  /** Takes a row. Chains may arrive concurrently. */
  void accept(int chain, int draw, double[] row) {
    if (draw % stride == 0) {
      double[] replicate = Arrays.stream(columns).mapToDouble(i -> row[i]).toArray();
      Part part = parts.get(chain);
      part.statistics.add(
          statistics.stream().mapToDouble(s -> s.of.applyAsDouble(replicate)).toArray());
      if (draw % curveStride == 0) {
        part.curves.add(quantiles(replicate));
      }
    }
  }

  private static double[] quantiles(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return IntStream.of(spread(sorted.length, CURVE_POINTS)).mapToDouble(i -> sorted[i]).toArray();
  }

  /** Returns at most so many evenly spaced indices, with the first and the last. */
  private static int[] spread(int length, int most) {
    int count = Math.min(length, most);
    return IntStream.range(0, count)
        .map(k -> (int) ((long) k * (length - 1) / Math.max(1, count - 1)))
        .toArray();
  }

  String figures(Summary summary) {
    var tiles = new StringBuilder();
    for (int s = 0; s < statistics.size(); s++) {
      tiles.append(histogram(s));
    }
    return "<div class=\"replicates\"><h3>%s <span>%s</span></h3><div class=\"halves\">%s%s</div><div class=\"tiles\">%s</div></div>\n"
        .formatted(
            Html.name(name),
            Text.count(data.length, "observation"),
            distribution(),
            intervals(summary),
            tiles);
  }

  private String distribution() {
    List<double[]> curves = parts.stream().flatMap(part -> part.curves.stream()).toList();
    double[] own = quantiles(data);
    Range x = covering(curves.stream().flatMapToDouble(Arrays::stream), own).padded();
    var chart = new Chart("Distribution of " + name, 520, 230, 36, x, new Range(0, 1)).yAxis(4);
    curves.forEach(curve -> steps(chart, "replicate", curve, x));
    steps(chart, "observed", own, x);
    return Html.figure(
        "Share of values up to each point <span>in the data, and in "
            + curves.size()
            + " replicates</span>",
        chart.xAxis(6).finish());
  }

  private static void steps(Chart chart, String style, double[] sorted, Range x) {
    int n = sorted.length;
    double[] xs = new double[2 * n + 2];
    double[] ys = new double[2 * n + 2];
    for (int k = 0; k < xs.length; k++) {
      int below = k / 2;
      xs[k] = k == 0 ? x.low() : k > 2 * n ? x.high() : within(x, sorted[(k - 1) / 2]);
      ys[k] = Double.isNaN(xs[k]) ? Double.NaN : (double) below / n;
    }
    chart.line(style, xs, ys);
  }

  private String intervals(Summary summary) {
    List<Summary.Row> rows = columnNames.stream().map(summary::get).toList();
    long inside =
        IntStream.range(0, data.length)
            .filter(i -> rows.get(i).q5() <= data[i] && data[i] <= rows.get(i).q95())
            .count();
    List<Integer> order =
        IntStream.range(0, data.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> rows.get(i).mean()))
            .toList();
    int[] ranks = spread(data.length, INTERVALS);
    int[] shown = IntStream.of(ranks).map(order::get).toArray();
    double[] places = IntStream.of(ranks).mapToDouble(rank -> rank + 1).toArray();
    double[] low = IntStream.of(shown).mapToDouble(i -> rows.get(i).q5()).toArray();
    double[] high = IntStream.of(shown).mapToDouble(i -> rows.get(i).q95()).toArray();
    double[] seen = IntStream.of(shown).mapToDouble(i -> data[i]).toArray();
    var x = new Range(0.5, data.length + 0.5).padded();
    return Html.figure(
        "90%% intervals hold %s%% of the data <span>%s in the order of their predictions</span>"
            .formatted(
                Math.round(100.0 * inside / data.length),
                shown.length < data.length ? shown.length + " shown," : "shown"),
        new Chart("Intervals of " + name, 520, 230, 36, x, Range.of(low, high, seen).padded())
            .yAxis(4)
            .intervals("predicted", places, low, high)
            .dots("datum", places, seen)
            .countAxis(6)
            .finish());
  }

  private String histogram(int index) {
    Statistic statistic = statistics.get(index);
    double own = statistic.of.applyAsDouble(data);
    double[] drawn =
        parts.stream()
            .flatMap(part -> part.statistics.stream())
            .mapToDouble(row -> row[index])
            .toArray();
    Range covered = covering(Arrays.stream(drawn), own).padded();
    // Bins of whole numbers must each hold equally many of them.
    boolean whole = Arrays.stream(drawn).allMatch(y -> y == Math.rint(y));
    double width = (covered.high() - covered.low()) / BINS;
    double step = whole ? Math.ceil(width) : width;
    double low = whole ? Math.floor(covered.low()) - 0.5 : covered.low();
    double[] counts =
        new double[Math.clamp((long) Math.ceil((covered.high() - low) / step), 1, 2 * BINS)];
    var x = new Range(low, low + step * counts.length);
    Arrays.stream(drawn)
        .filter(y -> y >= x.low() && y < x.high())
        .forEach(y -> counts[Math.min(counts.length - 1, (int) ((y - low) / step))]++);
    double top = Math.max(1, Arrays.stream(counts).max().orElseThrow());
    long above = Arrays.stream(drawn).filter(y -> y >= own).count();
    long below = Arrays.stream(drawn).filter(y -> y <= own).count();
    double share = (double) Math.min(above, below) / drawn.length;
    String beyond =
        Text.fixed(100 * share, share < RARE ? 1 : 0) + "% as " + (above < below ? "high" : "low");
    return Html.figure(
        statistic.name
            + " "
            + (share < RARE ? "<mark>" + beyond + "</mark>" : "<span>" + beyond + "</span>"),
        new Chart("The " + statistic.name + " of " + name, 250, 124, 8, x, new Range(0, top))
            .bars("predicted-bars", 0, counts)
            .intervals("observed", new double[] {own}, new double[] {0}, new double[] {top})
            .xAxis(4)
            .finish());
  }

  /** Returns a range for all the data, but not for the wildest replicates of a heavy tail. */
  private static Range covering(DoubleStream replicates, double... data) {
    double[] sorted = replicates.filter(Double::isFinite).sorted().toArray();
    int cut = sorted.length / 100;
    return Range.of(Arrays.copyOfRange(sorted, cut, sorted.length - cut), data);
  }

  private static double within(Range range, double value) {
    return Math.clamp(value, range.low(), range.high());
  }
}
