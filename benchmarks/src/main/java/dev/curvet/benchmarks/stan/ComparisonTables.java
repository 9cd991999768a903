package dev.curvet.benchmarks.stan;

import static dev.curvet.benchmarks.report.Table.figure;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Turns the results of {@link StanComparison} into Markdown. */
final class ComparisonTables {
  /** A row against one Stan program: a result for each seed, and one for their pooled draws. */
  private record Pair(List<Result> runs, Result pooled) {
    String row() {
      return pooled.text("row");
    }

    String program() {
      return pooled.text("program");
    }

    double mean(Function<Result, Speed> side, ToDoubleFunction<Speed> measure) {
      return geometricMean(runs, run -> measure.applyAsDouble(side.apply(run)));
    }

    double ratio(Function<Result, Speed> side, ToDoubleFunction<Speed> measure) {
      return mean(side, measure) / mean(Speed::stan, measure);
    }

    double total(String name) {
      return runs.stream().mapToDouble(run -> run.number(name)).sum();
    }
  }

  private ComparisonTables() {}

  /** Returns the tables. Of several comparisons of one row with one program, the last stands. */
  static String of(List<Result> results) {
    Map<String, Pair> latest = new LinkedHashMap<>();
    for (Result pooled : results) {
      if (pooled.text("kind").equals("pooled")) {
        List<Result> runs =
            results.stream()
                .filter(run -> run.text("kind").equals("run") && key(run).equals(key(pooled)))
                .filter(run -> run.text("started").equals(pooled.text("started")))
                .toList();
        latest.put(key(pooled), new Pair(runs, pooled));
      }
    }
    if (latest.isEmpty()) {
      throw new IllegalArgumentException("the results hold no finished row");
    }
    Collection<Pair> pairs = latest.values();
    return "Figures are geometric means over seeds. A ratio is Curvet's speed over Stan's, with the"
        + " worst seed's in parentheses; a loss is bold. Fresh: a new JVM. Warm: JIT-compiled.\n"
        + "\n### Smallest bulk ESS per second, without warm-up\n\n"
        + speed(pairs, Speed::withoutWarmup)
        + "\n### Smallest bulk ESS per second, with warm-up\n\n"
        + speed(pairs, Speed::withWarmup)
        + "\n### From cold to an ESS of 400, and peak memory\n\n"
        + cold(pairs)
        + "\n### Agreement: the largest differences, in Monte Carlo errors\n\n"
        + agreement(pairs);
  }

  private static String key(Result result) {
    return result.text("row") + " " + result.text("program");
  }

  private static Table speed(Collection<Pair> pairs, ToDoubleFunction<Speed> measure) {
    var table =
        new Table(
            "row",
            "Stan program",
            "Stan",
            "Curvet, fresh",
            "Curvet, warm",
            "ratio, fresh",
            "ratio, warm");
    for (Pair pair : pairs) {
      table.add(
          pair.row(),
          pair.program(),
          pair.mean(Speed::stan, measure),
          pair.mean(Speed::fresh, measure),
          pair.mean(Speed::warm, measure),
          ratio(pair, Speed::fresh, measure),
          ratio(pair, Speed::warm, measure));
    }
    List<Pair> best = best(pairs, measure);
    List<Pair> posteriordb =
        best.stream().filter(pair -> pair.pooled.text("group").equals("posteriordb")).toList();
    addMean(table, "rows", best, measure);
    if (!posteriordb.isEmpty() && posteriordb.size() < best.size()) {
      addMean(table, "posteriordb rows", posteriordb, measure);
    }
    return table;
  }

  private static void addMean(
      Table table, String what, List<Pair> pairs, ToDoubleFunction<Speed> measure) {
    table.add(
        "geometric mean of " + pairs.size() + " " + what,
        "the faster",
        "",
        "",
        "",
        marked(geometricMean(pairs, pair -> pair.ratio(Speed::fresh, measure))),
        marked(geometricMean(pairs, pair -> pair.ratio(Speed::warm, measure))));
  }

  /** Keeps, for each row, the Stan program that is fastest by this measure. */
  private static List<Pair> best(Collection<Pair> pairs, ToDoubleFunction<Speed> measure) {
    Map<String, Pair> best = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      best.merge(
          pair.row(),
          pair,
          (a, b) -> a.mean(Speed::stan, measure) >= b.mean(Speed::stan, measure) ? a : b);
    }
    return new ArrayList<>(best.values());
  }

  private static Table cold(Collection<Pair> pairs) {
    var table =
        new Table(
            "row",
            "Stan program",
            "Stan s",
            "of which compiling",
            "Curvet s",
            "ratio",
            "Stan MB",
            "Curvet MB");
    ToDoubleFunction<Speed> quickness = speed -> 1 / speed.fromCold();
    for (Pair pair : pairs) {
      table.add(
          pair.row(),
          pair.program(),
          pair.mean(Speed::stan, Speed::fromCold),
          pair.mean(Speed::stan, Speed::setup),
          pair.mean(Speed::fresh, Speed::fromCold),
          ratio(pair, Speed::fresh, quickness),
          geometricMean(pair.runs, run -> run.number("stan_peak_kilobytes") / 1024),
          geometricMean(pair.runs, run -> run.number("curvet_peak_kilobytes") / 1024));
    }
    double mean =
        geometricMean(best(pairs, quickness), pair -> pair.ratio(Speed::fresh, quickness));
    table.add("geometric mean", "the faster", "", "", "", marked(mean), "", "");
    return table;
  }

  private static Table agreement(Collection<Pair> pairs) {
    var table =
        new Table(
            "row",
            "Stan program",
            "method",
            "seeds × draws",
            "variables",
            "means, against Stan",
            "R-hat, Curvet / Stan",
            "divergences, Curvet / Stan",
            "reference: mean / 5% / 95%",
            "the same for Stan");
    for (Pair pair : pairs) {
      Result pooled = pair.pooled;
      table.add(
          pair.row(),
          pair.program(),
          pair.runs.stream()
              .map(run -> run.text("curvet_method"))
              .distinct()
              .collect(Collectors.joining(", ")),
          pair.runs.size() + " × " + figure(pooled.number("draws")),
          pooled.number("variables"),
          figure(pooled.number("mean_z")) + " (" + pooled.text("mean_z_at") + ")",
          rhat(pooled, "curvet_rhat") + " / " + rhat(pooled, "stan_rhat"),
          figure(pair.total("curvet_divergences")) + " / " + figure(pair.total("stan_divergences")),
          reference(pooled, "curvet_reference_"),
          reference(pooled, "stan_reference_"));
    }
    return table;
  }

  private static String rhat(Result pooled, String name) {
    return String.format(Locale.ROOT, "%.3f", pooled.number(name));
  }

  private static String reference(Result pooled, String prefix) {
    return pooled.text(prefix + "mean_z_at").isEmpty()
        ? "-"
        : List.of("mean_z", "q5_z", "q95_z").stream()
            .map(name -> figure(pooled.number(prefix + name)))
            .collect(Collectors.joining(" / "));
  }

  private static String ratio(
      Pair pair, Function<Result, Speed> side, ToDoubleFunction<Speed> measure) {
    double worst =
        pair.runs.stream()
            .mapToDouble(
                run ->
                    measure.applyAsDouble(side.apply(run)) / measure.applyAsDouble(Speed.stan(run)))
            .min()
            .orElse(Double.NaN);
    return marked(pair.ratio(side, measure))
        + (pair.runs.size() > 1 ? " (" + figure(worst) + ")" : "");
  }

  static String marked(double ratio) {
    return ratio >= 1 ? figure(ratio) : "**" + figure(ratio) + "**";
  }

  static <T> double geometricMean(Collection<T> all, ToDoubleFunction<T> value) {
    return Math.exp(all.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
  }
}
