package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Result;

/**
 * The speed of one chain.
 *
 * @param setup Stan's compilation; or Curvet's JVM start, reading of data and building of the model
 */
record Speed(double ess, double setup, double warmup, double sampling) {
  static final double ENOUGH = 400;

  static Speed stan(Result run) {
    return of(run, "stan_", "stan_");
  }

  static Speed fresh(Result run) {
    return of(run, "curvet_", "curvet_");
  }

  /** The same seed gives the same draws, so only the times differ from {@link #fresh}. */
  static Speed warm(Result run) {
    return of(run, "curvet_", "curvet_warm_");
  }

  private static Speed of(Result run, String sampler, String times) {
    return new Speed(
        run.number(sampler + "ess"),
        run.number(times + "setup_seconds"),
        run.number(times + "warmup_seconds"),
        run.number(times + "sampling_seconds"));
  }

  double withoutWarmup() {
    return ess / sampling;
  }

  double withWarmup() {
    return ess / (warmup + sampling);
  }

  /** Returns the seconds from cold to an ESS of {@link #ENOUGH}, at the measured rate. */
  double fromCold() {
    return setup + warmup + ENOUGH / withoutWarmup();
  }
}
