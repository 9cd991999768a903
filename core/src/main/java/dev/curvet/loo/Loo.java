package dev.curvet.loo;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How well a model predicts each observation from all the others, estimated from one fit by Pareto
 * smoothed importance sampling (Vehtari, Gelman and Gabry, 2017). It is immutable.
 *
 * {@snippet :
 * Loo loo = Loo.of(Sampler.of(model).run().draws(), model);
 * Loo.Estimate gain = loo.minus(Loo.of(otherDraws, otherModel));
 * }
 *
 * <p>Computing one keeps to the same bound on memory as a {@link Summary}.
 */
public final class Loo {
  private static final String LOG_LIK = "log_lik";
  private static final double LARGEST_TRUSTED_K = 0.7;
  private static final int NAMED = 5;

  /**
   * A sum over the observations.
   *
   * @param value the sum
   * @param standardError how far it would vary between sets of data like these
   */
  public record Estimate(double value, double standardError) {}

  private final List<String> observations;
  private final List<Double> data;
  private final Smoother.Point[] points;
  private final long drawCount;
  private final List<String> warnings = new ArrayList<>();

  /** The data are empty if they are unknown. */
  Loo(Draws draws, LogLikelihood logLikelihood, List<Double> data, long budgetBytes) {
    observations = List.copyOf(logLikelihood.names());
    this.data = data;
    points = logLikelihood.estimate(budgetBytes);
    drawCount = IntStream.range(0, draws.chainCount()).mapToLong(draws::drawCount).sum();
    warnOfHeavyTails();
    Summary summary = Summary.of(draws);
    if (summary.isDoubtful()) {
      warnings.add("The draws themselves are doubtful. " + summary.warnings().getFirst());
    }
  }

  /**
   * Takes the log likelihood of each observation from the columns of {@code log_lik}.
   *
   * @throws IllegalArgumentException if there are none, or a value is not finite
   */
  public static Loo of(Draws draws) {
    return of(draws, LOG_LIK);
  }

  /** As {@link #of(Draws)}, from the columns of another variable. */
  public static Loo of(Draws draws, String variable) {
    if (StanCsv.isSamplerColumn(variable)) {
      throw new IllegalArgumentException(variable + " is the sampler's, and no log likelihood");
    }
    return new Loo(draws, LogLikelihood.stored(draws, variable), List.of(), budget());
  }

  /**
   * As {@link #of(Draws)}, but if the draws have no {@code log_lik}, computes it from the model
   * that they are of. Each statement about data then counts as one observation.
   *
   * @throws IllegalArgumentException if the model observes nothing, or the draws lack a variable
   */
  public static Loo of(Draws draws, Target model) {
    if (draws.variables().stream().map(StanCsv::baseName).anyMatch(LOG_LIK::equals)) {
      return of(draws);
    }
    Annex annex = Annex.of(model);
    Quantities terms = annex.logLikelihood();
    if (terms.columns().isEmpty()) {
      throw new IllegalArgumentException(
          "the draws have no log_lik, and the model has no observation to leave out. Save each"
              + " observation's log likelihood as log_lik: in Stan, as a generated quantity. In"
              + " Java, m.observe is enough");
    }
    Map<String, Double> observed = annex.observed();
    List<String> names =
        observed.size() == terms.columns().size()
            ? List.copyOf(observed.keySet())
            : terms.columns();
    var computed = LogLikelihood.computed(draws, model, terms, names);
    List<Double> data = observed.values().stream().filter(value -> !value.isNaN()).toList();
    return new Loo(draws, computed, data, budget());
  }

  private static long budget() {
    return Math.min(Runtime.getRuntime().maxMemory() / 3, 512L << 20);
  }

  /** Returns the expected log predictive density of new data. Higher is better. */
  public Estimate elpd() {
    return sum(pointwiseElpd());
  }

  /** Returns the effective number of parameters: how much better the fitted data are predicted. */
  public Estimate effectiveParameters() {
    return sum(each(point -> point.fitted() - point.leftOut()));
  }

  /** Returns the name of each observation, or of its column. */
  public List<String> observations() {
    return observations;
  }

  /** Returns the log predictive density of each observation, given the others. */
  public double[] pointwiseElpd() {
    return each(Smoother.Point::leftOut);
  }

  /**
   * Returns the shape of the tail of each observation's weights. Its estimate is unreliable above
   * 0.7, or above 1 − 1 / log₁₀ S if that is less for S draws. The shape is +∞ if no tail can be
   * fitted, and −∞ if the weights are all equal.
   */
  public double[] paretoK() {
    return each(Smoother.Point::paretoK);
  }

  /** Returns the reasons to doubt the estimates, in words that may change. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns this elpd less that of another fit. Its error comes from the observations' differences,
   * and is often far below that of either.
   *
   * @throws IllegalArgumentException if they are known to be of other observations
   */
  public Estimate minus(Loo other) {
    if (points.length != other.points.length) {
      throw new IllegalArgumentException(
          "fits are compared on the same observations, but one has %s and the other %s"
              .formatted(points.length, other.points.length));
    }
    if (!data.isEmpty() && !other.data.isEmpty() && !data.equals(other.data)) {
      throw new IllegalArgumentException(
          "fits are compared on the same observations, in the same order and units, but these"
              + " observe other values");
    }
    double[] differences = pointwiseElpd();
    Arrays.setAll(differences, i -> differences[i] - other.points[i].leftOut());
    return sum(differences);
  }

  /** Returns the estimates, a count of the Pareto k, and the warnings. */
  @Override
  public String toString() {
    Estimate elpd = elpd();
    double limit = trustedK();
    long trusted = Arrays.stream(paretoK()).filter(k -> k <= limit).count();
    long hopeless = Arrays.stream(paretoK()).filter(k -> k > 1).count();
    return String.format(Locale.ROOT, "%d observations, %d draws\n\n", points.length, drawCount)
        + "            estimate        se\n"
        + line("elpd_loo", elpd)
        + line("p_loo", effectiveParameters())
        + line("looic", new Estimate(-2 * elpd.value, 2 * elpd.standardError))
        + String.format(
            Locale.ROOT,
            "\nPareto k: %d good (up to %.2f), %d bad (up to 1), %d very bad.",
            trusted,
            limit,
            points.length - trusted - hopeless,
            hopeless)
        + warnings.stream().map(text -> "\nWarning: " + text).collect(Collectors.joining());
  }

  private static String line(String name, Estimate estimate) {
    return String.format(
        Locale.ROOT, "%-8s %11.1f %9.1f\n", name, estimate.value, estimate.standardError);
  }

  private double trustedK() {
    return Math.min(1 - 1 / Math.log10((double) drawCount), LARGEST_TRUSTED_K);
  }

  private void warnOfHeavyTails() {
    double[] k = paretoK();
    double limit = trustedK();
    List<Integer> heavy =
        IntStream.range(0, k.length)
            .filter(i -> k[i] > limit)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -k[i]))
            .toList();
    if (heavy.isEmpty()) {
      return;
    }
    String worst =
        heavy.stream()
            .limit(NAMED)
            .map(i -> String.format(Locale.ROOT, "%s (%.2f)", observations.get(i), k[i]))
            .collect(Collectors.joining(", ", "", heavy.size() > NAMED ? " and others" : ""));
    warnings.add(
        "Pareto k is too high for %s of %s observations, so elpd_loo may be too high as well: %s. %s"
            .formatted(
                heavy.size(),
                k.length,
                StanCsv.oneLine(worst),
                k[heavy.getFirst()] <= LARGEST_TRUSTED_K || drawCount < 100
                    ? "Take more draws."
                    : "Each sways the fit too much, as an outlier does, or one with a latent of its"
                        + " own. To score it, fit the model without it."));
  }

  private double[] each(ToDoubleFunction<Smoother.Point> value) {
    return Arrays.stream(points).mapToDouble(value).toArray();
  }

  private static Estimate sum(double[] terms) {
    int n = terms.length;
    double sum = Arrays.stream(terms).sum();
    double squares = Arrays.stream(terms).map(term -> Math.pow(term - sum / n, 2)).sum();
    return new Estimate(sum, Math.sqrt(squares * n / (n - 1)));
  }
}
