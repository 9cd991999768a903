package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.TransportMap;
import java.util.Arrays;

/**
 * Fits the {@link Warp} to each parameter's profile under the Laplace approximation.
 *
 * <p>A scale that the data cannot tell from zero has an exponential tail on one side and a wall on
 * the other, which no step size suits. Its signed root deviance η = ±√(2 ΔU) is nearly normal.
 * Tracing that reaches further into the tails than the draws of warm-up do, and has no sampling
 * noise.
 */
final class Profiles {
  /** The rise in η that each step along a profile aims for. */
  private static final double STRIDE = 0.7;

  /**
   * A parameter whose η is this close to linear, so many standard deviations out, is left alone.
   */
  private static final double STRAIGHT = 0.15;

  private static final double PROBED = 2.5;

  /** Enough strides to reach the last knot even at the tightest slope. */
  private static final int MAX_STRIDES = 20;

  /**
   * The other parameters need only come near their ridge: a few steps, or a small gain, will do.
   */
  private static final int RELAXATIONS = 5;

  private static final double SMALL_GAIN = 0.02;

  private final TransportMap map;
  private final AffineMap laplace;
  private final Point mode;
  private final Point current;
  private final Point trial;
  private final int latents;
  private final int size;

  /** Prepares for a map in the Laplace frame with no warp, and a point placed at its origin. */
  Profiles(TransportMap map, AffineMap laplace, Point mode) {
    this.map = map;
    this.laplace = laplace;
    this.mode = mode;
    current = map.newPoint();
    trial = map.newPoint();
    size = laplace.size();
    latents = mode.q.length - size;
  }

  /** Returns the warp, with the Gaussian that the Laplace approximation implies for η. */
  DenseFrame fit() {
    double[] table = new double[size * (Warp.KNOTS + 1)];
    double[] root = laplace.root().clone();
    for (int j = 0; j < size; j++) {
      double sd = Math.sqrt(laplace.covariance(j, j));
      for (int k = 0; k < size; k++) {
        root[j * size + k] /= sd;
      }
      // Along this unit vector in w, θ_j moves by one sd and the others by their regression on it.
      double[] direction = Arrays.copyOfRange(root, j * size, (j + 1) * size);
      int first = j * (Warp.KNOTS + 1);
      table[first] = laplace.centre()[j];
      Arrays.fill(table, first + 1, first + 1 + Warp.KNOTS, Math.log(sd));
      if (!straight(direction, PROBED) || !straight(direction, -PROBED)) {
        trace(direction, 1, table, first + 1);
        trace(direction, -1, table, first + 1);
      }
    }
    return new DenseFrame(new AffineMap(new double[size], root), new Warp(table));
  }

  private boolean straight(double[] direction, double distance) {
    return move(mode, distance, direction) && Math.abs(root(trial) - Math.abs(distance)) < STRAIGHT;
  }

  /** Follows one side of a profile, and adds its log slope to the knots on that side. */
  private void trace(double[] direction, int side, double[] table, int firstKnot) {
    current.copyFrom(mode);
    int knot = 1;
    double reached = 0;
    double lastMiddle = 0;
    double lastLogSlope = 0;
    for (int step = 0; step < MAX_STRIDES && knot <= Warp.KNOTS / 2; step++) {
      double distance = STRIDE * Math.exp(lastLogSlope);
      if (!move(current, side * distance, direction)) {
        break;
      }
      current.copyFrom(trial);
      relaxOthers(direction);
      double eta = root(current);
      if (!(eta > reached)) {
        break;
      }
      double middle = (reached + eta) / 2;
      double logSlope =
          Math.clamp(Math.log(distance / (eta - reached)), Warp.TIGHTEST, Warp.LOOSEST);
      for (; knot <= Warp.KNOTS / 2 && Warp.knot(Warp.KNOTS / 2 + knot) <= middle; knot++) {
        double share = (Warp.knot(Warp.KNOTS / 2 + knot) - lastMiddle) / (middle - lastMiddle);
        table[firstKnot + Warp.KNOTS / 2 + side * knot] +=
            lastLogSlope + share * (logSlope - lastLogSlope);
      }
      reached = eta;
      lastMiddle = middle;
      lastLogSlope = logSlope;
    }
    for (; knot <= Warp.KNOTS / 2; knot++) {
      table[firstKnot + Warp.KNOTS / 2 + side * knot] += lastLogSlope;
    }
  }

  /**
   * Lets the other parameters follow a curved ridge, by a few steps down their whitened gradient.
   */
  private void relaxOthers(double[] direction) {
    double length = 1;
    for (int attempt = 0; attempt < RELAXATIONS; attempt++) {
      double[] across = Arrays.copyOfRange(current.force, latents, latents + size);
      Vectors.add(across, -Vectors.dot(across, direction), direction, across);
      if (length * Vectors.dot(across, across) < SMALL_GAIN) {
        return;
      }
      if (move(current, length, across) && trial.potential < current.potential) {
        current.copyFrom(trial);
      } else {
        length /= 3;
      }
    }
  }

  /**
   * Places the trial point at a distance from another, and returns whether that is a valid place.
   */
  private boolean move(Point from, double distance, double[] direction) {
    trial.copyFrom(from);
    for (int k = 0; k < size; k++) {
      trial.q[latents + k] += distance * direction[k];
    }
    return map.follow(trial) == null && Vectors.firstNotFinite(trial.force) < 0;
  }

  private double root(Point point) {
    return Math.sqrt(2 * (point.potential - mode.potential));
  }
}
