package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import java.util.Arrays;

/**
 * Positions and gradients, evenly spaced along all the trajectories of a round. Under a poor metric
 * trajectories are long and draws few, and the points between tell as much as draws do.
 */
final class Window {
  private final double[][] positions;
  private final double[][] forces;
  private int count;
  private long offered;
  private long stride = 1;

  /** Points in the order in which they were met. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Points(double[][] positions, double[][] forces) {
    int size() {
      return positions.length;
    }

    /** Returns at most so many of them, evenly spaced. They are not copies. */
    Points thinned(int most) {
      int size = Math.min(most, size());
      var fewer = new Points(new double[size][], new double[size][]);
      Arrays.setAll(fewer.positions, n -> positions[n * size() / size]);
      Arrays.setAll(fewer.forces, n -> forces[n * size() / size]);
      return fewer;
    }

    Points copy(int from, int to) {
      var copy = new Points(new double[to - from][], new double[to - from][]);
      for (int n = from; n < to; n++) {
        copy.positions[n - from] = positions[n].clone();
        copy.forces[n - from] = forces[n].clone();
      }
      return copy;
    }
  }

  /** Keeps at most {@code capacity} points, which must be even, and in the end at least half. */
  Window(int capacity, int dimension) {
    positions = new double[capacity][dimension];
    forces = new double[capacity][dimension];
  }

  void offer(Point point) {
    if (offered++ % stride != 0) {
      return;
    }
    if (count == positions.length) {
      count /= 2;
      stride *= 2;
      for (int n = 1; n < count; n++) {
        Vectors.copy(positions[2 * n], positions[n]);
        Vectors.copy(forces[2 * n], forces[n]);
      }
    }
    Vectors.copy(point.q, positions[count]);
    Vectors.copy(point.force, forces[count++]);
  }

  Points points() {
    return new Points(Arrays.copyOf(positions, count), Arrays.copyOf(forces, count));
  }
}
