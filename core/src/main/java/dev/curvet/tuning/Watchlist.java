package dev.curvet.tuning;

import dev.curvet.problem.AnalysedTarget;
import dev.curvet.start.Survey;
import dev.curvet.start.Survey.Divide;
import dev.curvet.target.internal.OuterBlock;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coordinates whose mixing warm-up measures: the parameters, a sample of the latents, and any
 * latent that has two modes.
 *
 * @param leastVariances what the survey knows of their variances
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Watchlist(int[] coordinates, double[] leastVariances) {
  /** Latents are alike, so a few stand for all. */
  private static final int LATENTS = 8;

  /** With more, measuring would cost as much as the steps of a small model. */
  private static final int PARAMETERS = 40;

  /** An estimate of a variance may be too large, but seldom by more than this factor. */
  public static final double DOUBT = 2;

  public static Watchlist of(AnalysedTarget problem, Survey survey) {
    int latents = problem.latents();
    int blocks = problem.target().outerBlocks().stream().mapToInt(OuterBlock::size).sum();
    int[] coordinates =
        Stream.of(
                spread(0, latents, LATENTS),
                spread(latents, blocks, PARAMETERS / 2),
                spread(latents + blocks, problem.parameters() - blocks, PARAMETERS),
                survey.divides().stream().mapToInt(Divide::latent))
            .flatMapToInt(part -> part)
            .distinct()
            .sorted()
            .toArray();
    double[] variances = new double[coordinates.length];
    for (int k = 0; k < coordinates.length && !survey.modes().isEmpty(); k++) {
      int j = coordinates[k] - latents;
      variances[k] = j < 0 ? 0 : survey.modes().getFirst().frame().covariance(j, j) / DOUBT;
    }
    for (Divide divide : survey.divides()) {
      variances[Arrays.binarySearch(coordinates, divide.latent())] = divide.variance();
    }
    return new Watchlist(coordinates, variances);
  }

  double[] read(double[] x) {
    double[] values = new double[coordinates.length];
    Arrays.setAll(values, k -> x[coordinates[k]]);
    return values;
  }

  /** Returns evenly spaced indices that include the last, since scales tend to be declared last. */
  private static IntStream spread(int first, int count, int most) {
    int taken = Math.min(count, most);
    return IntStream.rangeClosed(1, taken).map(k -> first + (int) ((long) k * count / taken) - 1);
  }
}
