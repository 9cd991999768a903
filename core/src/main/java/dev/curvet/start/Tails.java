package dev.curvet.start;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Walks far out from a mode, to find tails that have no integral or that lead to another mode. */
final class Tails {
  /** The first probe, in standard deviations. A proper density seldom needs a second. */
  private static final double FIRST = 30;

  private static final double FURTHER = 100;

  /** No prior that anyone means is this much wider than the data's scale. */
  private static final double ENDLESS = 1e30;

  /** A Gaussian tail rises by r²/2. One that stays below this multiple of r² is heavy. */
  private static final double HEAVY = 1 / 8.0;

  /**
   * Between two heavy tails the watershed lies about halfway, so such steps cannot miss a slope.
   */
  private static final double STRIDE = 1.8;

  /** A Gaussian has risen by more than a ridge may at the second probe, which ends the walk. */
  private static final double NEAREST = 3;

  private static final double RIDGE = 12;

  /** A log or a logit overflows a few hundred units out. A location may be anywhere. */
  private static final double FURTHEST_UNITLESS = 30;

  private static final double FURTHEST = 1e9;

  private Tails() {}

  /**
   * Follows one parameter's tail, with the others on their regression on it. Returns a point where
   * the potential falls again, or else the far end of a low ridge. That finds a prior's mode from
   * the data's, and the data's from a prior's.
   */
  static Optional<double[]> lead(
      MarginalPotential potential, AffineMap frame, int j, int side, boolean unitless) {
    double[] direction = new double[frame.size()];
    double sd = Math.sqrt(frame.covariance(j, j));
    Arrays.setAll(direction, i -> side * frame.covariance(i, j) / sd);
    double[] ridge = null;
    for (double distance = NEAREST;
        distance < (unitless ? FURTHEST_UNITLESS : FURTHEST);
        distance *= STRIDE) {
      double rise = potential.probe(distance, direction);
      if (!(rise < Math.max(RIDGE, HEAVY * distance * distance))) {
        break;
      }
      if (Vectors.dot(potential.probedForce(), direction) > 0) {
        return Optional.of(potential.probed());
      }
      ridge = rise < RIDGE && distance > NEAREST ? potential.probed() : ridge;
    }
    return Optional.ofNullable(ridge);
  }

  /**
   * Returns the parameters, counted from the first, along which the base's mass goes on for ever.
   */
  static int[] flat(MarginalPotential potential, AffineMap frame) {
    int size = frame.size();
    return IntStream.range(0, size)
        .filter(
            j -> {
              double[] axis = new double[size];
              axis[j] = frame.root()[j * size + j];
              return endless(potential, axis, 1) || endless(potential, axis, -1);
            })
        .toArray();
  }

  /** The mass within a factor of distance r is about r times the density, which must fall. */
  private static boolean endless(MarginalPotential potential, double[] axis, int side) {
    for (double distance = FIRST; distance < ENDLESS; distance *= FURTHER) {
      if (!(potential.probe(side * distance, axis) < Math.log(distance) + KnownModes.NEGLIGIBLE)) {
        return false;
      }
    }
    return true;
  }
}
