package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.draws.Diagnostics;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Compares posteriors in Monte Carlo errors. Each seed is one chain, and the chains are pooled. */
final class Accuracy {
  private Accuracy() {}

  static Result against(List<Reference> references, List<Sample> samples) {
    for (Reference reference : references) {
      if (!samples.getFirst().columns().containsKey(reference.name())) {
        throw new IllegalArgumentException(
            "reference.csv lists '" + reference.name() + "', which the model does not have");
      }
    }
    var result = new Result();
    largest(
        result,
        "mean_z",
        references,
        Reference::name,
        reference -> {
          double[][] chains = chains(samples, reference.name());
          return Math.abs(mean(chains) - reference.mean())
              / Math.hypot(Diagnostics.mcseMean(chains), reference.mcse());
        });
    largest(result, "q5_z", references, Reference::name, r -> quantileZ(samples, r, 0.05, r.q5()));
    largest(
        result, "q95_z", references, Reference::name, r -> quantileZ(samples, r, 0.95, r.q95()));
    return result;
  }

  /**
   * Compares the share of draws below the reference's quantile with its probability. That error is
   * binomial, whereas a quantile's own must be estimated, and is often far too small.
   */
  private static double quantileZ(
      List<Sample> samples, Reference reference, double probability, double expected) {
    double[][] chains = chains(samples, reference.name());
    double share =
        Arrays.stream(chains)
            .flatMapToDouble(Arrays::stream)
            .map(x -> x < expected ? 1 : 0)
            .average()
            .orElse(Double.NaN);
    double referenceEss = Math.pow(reference.sd() / reference.mcse(), 2);
    double inverseSize = 1 / Diagnostics.essQuantile(chains, probability) + 1 / referenceEss;
    return Math.abs(share - probability) / Math.sqrt(probability * (1 - probability) * inverseSize);
  }

  /** Stores the largest value and its variable. NaN counts as largest, so that it is seen. */
  private static <T> void largest(
      Result result, String key, List<T> all, Function<T, String> name, ToDoubleFunction<T> value) {
    double largest = Double.NEGATIVE_INFINITY;
    for (T item : all) {
      double candidate = value.applyAsDouble(item);
      if (Double.compare(candidate, largest) > 0) {
        largest = candidate;
        result.put(key, candidate).put(key + "_at", name.apply(item));
      }
    }
  }

  private static double[][] chains(List<Sample> samples, String name) {
    return samples.stream().map(sample -> sample.column(name)).toArray(double[][]::new);
  }

  private static double mean(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).average().orElse(Double.NaN);
  }
}
