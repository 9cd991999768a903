package dev.curvet.benchmarks.cmdstan;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Sets the two sides beside each other. Each figure is a geometric mean over the seeds. */
final class ComparisonTable {
  /** Stan at its cap is credited with as many effective draws as it was to make. */
  private static final double DRAWS = 1000;

  private ComparisonTable() {}

  static String of(List<String> programs, List<Result> results) {
    var table =
        new Table(
            "program",
            "seeds",
            "Stan s",
            "Stan ESS",
            "Curvet s",
            "Curvet ESS",
            "ratio",
            "with compilation");
    List<Double> ratios = new ArrayList<>();
    List<Double> compiled = new ArrayList<>();
    for (String program : programs) {
      Map<Double, Result> stan = runs(results, program, "stan");
      Map<Double, Result> curvet = runs(results, program, "curvet");
      stan.keySet().retainAll(curvet.keySet());
      curvet.keySet().retainAll(stan.keySet());
      if (stan.isEmpty()) {
        continue;
      }
      double ourSeconds = mean(curvet, run -> run.number("wall_seconds"));
      double ourEss = mean(curvet, run -> isCapped(run) ? 1 : run.number("ess"));
      double seconds = mean(stan, run -> run.number("processor_seconds"));
      double ess = mean(stan, run -> isCapped(run) ? DRAWS : run.number("ess"));
      double whole =
          mean(stan, run -> run.number("processor_seconds") + run.number("compile_seconds"));
      ratios.add(ourEss / ourSeconds * seconds / ess);
      compiled.add(ourEss / ourSeconds * whole / ess);
      table.add(
          program,
          stan.size(),
          Table.figure(seconds) + cap(stan),
          ess,
          Table.figure(ourSeconds) + cap(curvet),
          ourEss,
          marked(ratios.getLast()),
          marked(compiled.getLast()));
    }
    table.add("geometric mean", "", "", "", "", "", marked(mean(ratios)), marked(mean(compiled)));
    table.add(
        "without the best and the worst",
        "",
        "",
        "",
        "",
        "",
        marked(mean(trimmed(ratios))),
        marked(mean(trimmed(compiled))));
    return table.toString();
  }

  /** Shows a ratio, in bold if Curvet loses. */
  static String marked(double ratio) {
    return ratio < 1 ? "**" + Table.figure(ratio) + "**" : Table.figure(ratio);
  }

  /** Returns the last run of each seed. */
  private static Map<Double, Result> runs(List<Result> results, String program, String side) {
    Map<Double, Result> runs = new LinkedHashMap<>();
    for (Result run : results) {
      if (run.text("program").equals(program) && run.text("side").equals(side)) {
        runs.put(run.number("seed"), run);
      }
    }
    return runs;
  }

  private static boolean isCapped(Result run) {
    return run.number("capped") == 1;
  }

  private static String cap(Map<Double, Result> runs) {
    return runs.values().stream().anyMatch(ComparisonTable::isCapped) ? " (cap)" : "";
  }

  private static double mean(Map<Double, Result> runs, ToDoubleFunction<Result> figure) {
    return mean(runs.values().stream().map(figure::applyAsDouble).toList());
  }

  private static double mean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  private static List<Double> trimmed(List<Double> values) {
    return values.stream().sorted().skip(1).limit(Math.max(0, values.size() - 2)).toList();
  }
}
