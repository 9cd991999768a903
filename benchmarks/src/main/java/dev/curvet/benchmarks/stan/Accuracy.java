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

  /** Returns the smallest bulk ESS. A variable that never moved counts as one draw. */
  static Result smallestEss(Sample sample, List<String> variables) {
    var result = new Result().put("ess", Double.POSITIVE_INFINITY);
    for (String name : variables) {
      double ess = Diagnostics.essBulk(sample.column(name));
      ess = Double.isNaN(ess) ? 1 : ess;
      if (ess < result.number("ess")) {
        result.put("ess", ess).put("slowest", name);
      }
    }
    return result;
  }

  static Result between(List<Sample> curvet, List<Sample> stan, List<String> variables) {
    var result = new Result().put("variables", variables.size());
    largest(
        result,
        "mean_z",
        variables,
        name -> name,
        name -> {
          double[][] ours = chains(curvet, name);
          double[][] theirs = chains(stan, name);
          return Math.abs(mean(ours) - mean(theirs))
              / Math.hypot(Diagnostics.mcseMean(ours), Diagnostics.mcseMean(theirs));
        });
    largest(result, "curvet_rhat", variables, v -> v, v -> Diagnostics.rhat(chains(curvet, v)));
    largest(result, "stan_rhat", variables, v -> v, v -> Diagnostics.rhat(chains(stan, v)));
    return result;
  }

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

  /** A reference gives no error for its quantiles, so ours is scaled to the reference's ESS. */
  private static double quantileZ(
      List<Sample> samples, Reference reference, double probability, double expected) {
    double[][] chains = chains(samples, reference.name());
    double referenceEss = Math.pow(reference.sd() / reference.mcse(), 2);
    double error =
        Diagnostics.mcseQuantile(chains, probability)
            * Math.sqrt(1 + Diagnostics.essQuantile(chains, probability) / referenceEss);
    return Math.abs(Diagnostics.quantile(chains, probability) - expected) / error;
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
