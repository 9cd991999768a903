package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;
import java.util.stream.IntStream;

/** Finds directions along which the density does not fall fast enough to have an integral. */
final class FlatDirections {
  /** The first probe, in standard deviations. A proper density seldom needs a second. */
  private static final double FIRST = 30;

  private static final double FURTHER = 100;

  /** No prior that anyone means is this much wider than the data's scale. */
  private static final double ENDLESS = 1e30;

  private FlatDirections() {}

  /**
   * Returns the parameters, counted from the first, along which the base's mass goes on for ever.
   */
  static int[] of(MarginalPotential potential, AffineMap frame) {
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
      if (!(potential.probe(side * distance, axis) < Math.log(distance) + ModeSearch.NEGLIGIBLE)) {
        return false;
      }
    }
    return true;
  }
}
