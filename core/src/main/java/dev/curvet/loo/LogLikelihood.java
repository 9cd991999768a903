package dev.curvet.loo;

import dev.curvet.draws.Draws;
import dev.curvet.draws.internal.Parallel;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Quantities;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * The log likelihood of each observation at each draw.
 *
 * @param readers each turns rows of the draws into log likelihoods, on one thread
 */
record LogLikelihood(Draws draws, List<String> names, Supplier<UnaryOperator<double[]>> readers) {
  static LogLikelihood stored(Draws all, String variable) {
    Draws draws = all.select(List.of(variable));
    int[] at =
        IntStream.range(0, draws.columns().size())
            .filter(i -> !StanCsv.isSamplerColumn(draws.columns().get(i)))
            .toArray();
    return new LogLikelihood(
        draws, draws.variables(), () -> row -> IntStream.of(at).mapToDouble(i -> row[i]).toArray());
  }

  /** Evaluates the model's statements about data at the stored values of its variables. */
  static LogLikelihood computed(Draws all, Target model, Quantities terms, List<String> names) {
    Set<String> variables = new HashSet<>();
    model.coordinates().forEach(name -> variables.add(StanCsv.baseName(name)));
    List<String> needed =
        model.columns().stream().filter(c -> variables.contains(StanCsv.baseName(c))).toList();
    Set<String> kept = new HashSet<>(all.columns());
    for (String name : needed) {
      if (!kept.contains(name)) {
        throw new IllegalArgumentException(
            "the draws hold neither log_lik nor %s, which it is computed from. Keep all variables, or save log_lik"
                .formatted(name));
      }
    }
    Draws draws = all.select(needed);
    return new LogLikelihood(draws, names, () -> reader(draws.columns(), model, terms));
  }

  private static UnaryOperator<double[]> reader(
      List<String> columns, Target model, Quantities terms) {
    Quantities.Writer writer = terms.newWriter();
    var unused = new SplitMix64(0L);
    Map<String, Double> values = new HashMap<>();
    double[] result = new double[terms.columns().size()];
    return row -> {
      for (int i = 0; i < row.length; i++) {
        if (!StanCsv.isSamplerColumn(columns.get(i))) {
          values.put(columns.get(i), row[i]);
        }
      }
      try {
        writer.write(model.start(values), new double[0], unused, result);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "a stored draw does not fit the model (%s). If rounding put it on a bound, sample with more digits, or save log_lik"
                .formatted(e.getMessage()),
            e);
      }
      return result;
    };
  }

  /** Estimates every observation, as many at a time as a number of bytes can hold. */
  Smoother.Point[] estimate(long budgetBytes) {
    int[] lengths = IntStream.range(0, draws.chainCount()).map(draws::drawCount).toArray();
    int[] offsets = new int[lengths.length + 1];
    Arrays.setAll(offsets, c -> c == 0 ? 0 : Math.addExact(offsets[c - 1], lengths[c - 1]));
    int total = offsets[lengths.length];
    if (total < 2) {
      throw new IllegalArgumentException("cross-validation needs draws, but there are " + total);
    }
    int width = Math.clamp(budgetBytes / Double.BYTES / total, 1, names.size());
    double[][] block = new double[width][total];
    var readerOfChain = IntStream.of(lengths).mapToObj(_ -> readers.get()).toList();
    int workers = Runtime.getRuntime().availableProcessors();
    var smoothers = IntStream.range(0, workers).mapToObj(_ -> new Smoother(lengths)).toList();
    var points = new Smoother.Point[names.size()];
    for (int next = 0; next < points.length; next += width) {
      int first = next;
      int count = Math.min(width, points.length - first);
      draws.forEachRow(
          (chain, draw, row) -> {
            double[] values = readerOfChain.get(chain).apply(row);
            for (int k = 0; k < count; k++) {
              block[k][offsets[chain] + draw] = finite(values, first + k, chain, draw);
            }
          });
      Parallel.forEach(
          count,
          workers,
          (worker, k) -> points[first + k] = smoothers.get(worker).estimate(block[k]));
    }
    return points;
  }

  private double finite(double[] values, int observation, int chain, int draw) {
    if (!Double.isFinite(values[observation])) {
      throw new IllegalArgumentException(
          "the log likelihood of %s is %s in draw %s of chain %s, but must be finite"
              .formatted(names.get(observation), values[observation], draw + 1, chain + 1));
    }
    return values[observation];
  }
}
