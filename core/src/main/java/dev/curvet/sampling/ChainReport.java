package dev.curvet.sampling;

import dev.curvet.draws.Finding;
import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.storage.NamedValues;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one chain chose and what it cost. Until warm-up is over, the method is {@link Method#AUTO},
 * the step size is NaN, and the texts are empty.
 */
public final class ChainReport {
  private final NamedValues entries;

  ChainReport(NamedValues entries) {
    this.entries = entries;
  }

  /** Returns the chain's id, counted from 1. */
  public int id() {
    return (int) entries.count("id");
  }

  /** Returns the method that drew. */
  public Method method() {
    return Options.constant(Method.class, entries.text("tuned.method", "auto"));
  }

  /** Returns why that method was chosen, in words. */
  public String reason() {
    return entries.text("tuned.reason", "");
  }

  /** Returns the flags of {@code curvet sample} that fix the tuning at what this chain found. */
  public String flags() {
    return entries.text("tuned.flags", "");
  }

  /** Returns the name of the metric. */
  public String metric() {
    return entries.text("tuned.metric", "");
  }

  /** Returns the step size, before any jitter. */
  public double stepSize() {
    return Double.parseDouble(entries.text("tuned.step_size", "NaN"));
  }

  /** Returns the factored coordinates, perhaps the latents only or none, in elimination order. */
  public int[] eliminationOrder() {
    double[] order = entries.numbers().getOrDefault("tuned.order", new double[0]);
    return Arrays.stream(order).mapToInt(index -> (int) index).toArray();
  }

  /** Returns the number of draws kept. */
  public int drawCount() {
    return (int) entries.count("draws");
  }

  /** Returns the number of warm-up iterations. */
  public long warmupIterations() {
    return entries.count("tuned.warmup_iterations");
  }

  /** Returns the number of integrator steps in warm-up. */
  public long warmupSteps() {
    return entries.count("tuned.warmup_steps");
  }

  /** Returns the number of integrator steps since warm-up, in thinned-out transitions too. */
  public long samplingSteps() {
    return entries.count("sampling_steps");
  }

  /** Returns the elapsed time of warm-up. */
  public Duration warmupTime() {
    return Duration.ofNanos(entries.count("warmup_nanos"));
  }

  /** Returns the elapsed time of sampling, with that of writing the draws. */
  public Duration samplingTime() {
    return Duration.ofNanos(entries.count("sampling_nanos"));
  }

  /** Returns how many trajectories were abandoned since warm-up, for each cause that occurred. */
  public Map<Rejection, Long> rejections() {
    Map<Rejection, Long> counts = new EnumMap<>(Rejection.class);
    for (Rejection cause : Rejection.values()) {
      long count = entries.count("rejected." + Options.word(cause));
      if (count > 0) {
        counts.put(cause, count);
      }
    }
    return Collections.unmodifiableMap(counts);
  }

  /** Returns how often the chain warmed up again, which only release 0.1.0 made it do. */
  public int restarts() {
    return (int) entries.count("restarts");
  }

  /** Returns what the chain itself found, which {@link Fit#findings} weighs with the rest. */
  public List<Finding> findings() {
    // The first release stored words.
    return Stream.concat(
            entries.list("tuned.finding").stream().map(Finding::parse),
            entries.list("tuned.warning").stream().map(Finding.of(Kind.OTHER)::withDetail))
        .toList();
  }

  /** Returns the chain's own warnings, which {@link Fit#warnings} includes. */
  public List<String> warnings() {
    return findings().stream()
        .filter(finding -> finding.severity() != Severity.NOTE)
        .map(Finding::message)
        .toList();
  }

  @Override
  public String toString() {
    String chosen =
        method() == Method.AUTO
            ? "still warming up"
            : Options.word(method()) + " (" + reason() + ")";
    return "Chain "
        + id()
        + ": "
        + chosen
        + "; warm-up "
        + Comments.seconds(warmupTime())
        + " s, "
        + drawCount()
        + " draws "
        + Comments.seconds(samplingTime())
        + " s";
  }

  NamedValues entries() {
    return entries;
  }
}
