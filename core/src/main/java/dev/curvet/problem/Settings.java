package dev.curvet.problem;

import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import org.jspecify.annotations.Nullable;

/**
 * What the user has fixed. All else is tuned.
 *
 * @param warmup iterations for each method that is tried, or -1 for that method's default
 * @param stepSize NaN to tune it
 * @param minSteps zero, like {@code maxSteps}, to tune the length
 * @param logU log u of the last variables, which fixes K too
 * @param checkEveryStep whether every implicit step is checked in reverse, or only a sample
 * @param start the user's start, with NaN where the sampler should choose
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Settings(
    Method method,
    long seed,
    int warmup,
    double stepSize,
    int minSteps,
    int maxSteps,
    double @Nullable [] logU,
    MassMatrix mass,
    boolean checkEveryStep,
    double @Nullable [] start) {

  /** Nothing fixed, and the seed zero. */
  public static final Settings FREE =
      new Settings(Method.AUTO, 0, -1, Double.NaN, 0, 0, null, MassMatrix.AUTO, false, null);

  public boolean tunesStepSize() {
    return Double.isNaN(stepSize);
  }

  public boolean tunesLength() {
    return maxSteps == 0;
  }
}
