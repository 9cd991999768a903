package dev.curvet.cli.report;

import dev.curvet.draws.Summary;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws a vector's medians and 90% intervals against its index. */
final class Paths {
  private static final int WIDTH = 1080;

  /** Up to this length each element gets a bar of its own. */
  private static final int SEPARATE = 100;

  /** Past this length a band is too crowded to read, so a stretch of it is enlarged. */
  private static final int CROWDED = 600;

  private static final int DETAIL = 150;
  private static final int POINTS = 3_200;

  private Paths() {}

  static String figure(String name, List<Summary.Row> rows) {
    int n = rows.size();
    String title = "<code>" + Text.escape(name) + "</code> <span>" + Text.count(n, "element");
    String whole = Html.figure(title + "</span>", chart(name, rows, 0, 230));
    if (n <= CROWDED) {
      return whole;
    }
    int from = (n - DETAIL) / 2;
    return whole
        + Html.figure(
            "<span>Enlarged: elements %s to %s</span>"
                .formatted(Text.count(from + 1), Text.count(from + DETAIL)),
            chart(name, rows.subList(from, from + DETAIL), from, 170));
  }

  private static String chart(String name, List<Summary.Row> rows, int offset, int height) {
    int n = rows.size();
    int bucket = Math.ceilDiv(n, POINTS);
    List<List<Summary.Row>> buckets =
        IntStream.iterate(0, i -> i < n, i -> i + bucket)
            .mapToObj(i -> rows.subList(i, Math.min(n, i + bucket)))
            .toList();
    double[] index =
        IntStream.range(0, buckets.size()).mapToDouble(i -> offset + 1.0 + i * bucket).toArray();
    // The band of a bucket covers all of its elements' intervals.
    double[] low = each(buckets, b -> b.stream().mapToDouble(Summary.Row::q5).min().orElseThrow());
    double[] high =
        each(buckets, b -> b.stream().mapToDouble(Summary.Row::q95).max().orElseThrow());
    double[] median =
        each(buckets, b -> b.stream().mapToDouble(Summary.Row::median).average().orElseThrow());
    var x = new Range(offset + 0.5, offset + n + 0.5);
    boolean named = n <= SEPARATE && !rows.getFirst().label().isEmpty();
    Range y = Range.of(low, high).padded();
    var chart = new Chart("Intervals of " + name, WIDTH, height + (named ? 70 : 0), 52, x, y);
    (named ? chart.roomForNames() : chart).yAxis(4);
    if (n <= SEPARATE) {
      chart.intervals("interval", index, low, high).dots("median", index, median);
    } else {
      chart.band("band", index, low, high).line("path", index, median);
    }
    List<String> labels = rows.stream().map(Summary.Row::label).toList();
    return (named ? chart.namedAxis(labels) : chart.countAxis(10)).finish();
  }

  private static double[] each(
      List<List<Summary.Row>> buckets, ToDoubleFunction<List<Summary.Row>> statistic) {
    return buckets.stream().mapToDouble(statistic).toArray();
  }
}
