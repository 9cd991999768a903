package dev.curvet.spark;

import dev.curvet.draws.Summary;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task found out about one data set: an error, or a summary, draws or both. */
final class Result implements Serializable {
  private static final long serialVersionUID = 1;

  final String key;
  final long seed;
  @Nullable String error;
  String[] warnings = {};
  String[] variables = {};

  /** For each variable, in the order of {@link Tables#STATISTICS}. */
  double[][] statistics = {};

  ChainDraws[] chains = {};

  Result(String key, long seed) {
    this.key = key;
    this.seed = seed;
  }

  void summarise(List<Summary.Row> rows, List<String> found) {
    warnings = found.toArray(String[]::new);
    variables = rows.stream().map(Summary.Row::name).toArray(String[]::new);
    statistics = rows.stream().map(Tables::statistics).toArray(double[][]::new);
  }

  Result withoutDraws() {
    var light = new Result(key, seed);
    light.error = error;
    light.warnings = warnings;
    light.variables = variables;
    light.statistics = statistics;
    return light;
  }
}
