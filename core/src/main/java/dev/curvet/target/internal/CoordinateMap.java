package dev.curvet.target.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The map between a sampler's coordinates z and a model's x. It is a reordering, except on the
 * trees of a forest, where z[v] is the sum of weight × x over v's subtree. That gives a long sum a
 * coordinate of its own, the root's. Some logits may also be replaced by a {@link Ramp}. The
 * sampler's density includes the Jacobian.
 */
public final class CoordinateMap {
  private final int[] order;
  private final int[] parents;
  private final double[] weights;

  /** The coordinates of the model that are logits of a ramp. */
  private final int[] ramps;

  /** Each coordinate before its parent. */
  private final int[] upward;

  /**
   * Keeps the arrays, each indexed by the sampler's coordinate.
   *
   * @param order the model's coordinate
   * @param parents the parent in the forest, or -1; empty if there is no forest
   * @param weights as many as the parents: 1 outside the trees
   */
  public CoordinateMap(int[] order, int[] parents, double[] weights) {
    this(order, parents, weights, new int[0]);
  }

  private CoordinateMap(int[] order, int[] parents, double[] weights, int[] ramps) {
    this.ramps = ramps;
    this.order = order;
    this.parents = parents;
    this.weights = weights;
    upward = upward(parents);
  }

  /** Returns the map under which coordinate i is the model's {@code order[i]}. */
  public static CoordinateMap reordering(int[] order) {
    return new CoordinateMap(order, new int[0], new double[0]);
  }

  public static CoordinateMap identity(int dimension) {
    return reordering(IntStream.range(0, dimension).toArray());
  }

  /** Returns the same map, with a ramp for each of these coordinates of the model. */
  public CoordinateMap withRamps(int[] logits) {
    return new CoordinateMap(order, parents, weights, logits);
  }

  public int[] ramps() {
    return ramps;
  }

  /** Returns whether it does no more than reorder. */
  public boolean isReordering() {
    return parents.length == 0 && ramps.length == 0;
  }

  public int[] order() {
    return order;
  }

  /** Returns the inverse of the order: where each of the model's coordinates went. */
  public int[] places() {
    int[] places = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = i;
    }
    return places;
  }

  public int[] parents() {
    return parents;
  }

  public double[] weights() {
    return weights;
  }

  /** Returns whether the other is the same map. */
  public boolean isSameAs(CoordinateMap other) {
    return Arrays.equals(order, other.order)
        && Arrays.equals(parents, other.parents)
        && Arrays.equals(ramps, other.ramps)
        && Arrays.equals(weights, other.weights);
  }

  public boolean isIdentity() {
    return isReordering() && IntStream.range(0, order.length).allMatch(i -> order[i] == i);
  }

  /** Writes the model's coordinates of a point. */
  public void toModel(double[] z, double[] x) {
    for (int v = 0; v < order.length; v++) {
      x[order[v]] = z[v];
    }
    for (int v : upward) {
      x[order[v]] /= weights[v];
      if (parents[v] >= 0) {
        x[order[parents[v]]] -= z[v];
      }
    }
    for (int logit : ramps) {
      x[logit] = Ramp.toLogit(x[logit]);
    }
  }

  /** Writes the sampler's coordinates of a point. A NaN spreads to the sums that hold it. */
  public void fromModel(double[] x, double[] z) {
    double[] straight = ramps.length == 0 ? x : x.clone();
    for (int logit : ramps) {
      straight[logit] = Ramp.fromLogit(x[logit]);
    }
    for (int v = 0; v < order.length; v++) {
      z[v] = parents.length == 0 ? straight[order[v]] : weights[v] * straight[order[v]];
    }
    for (int v : upward) {
      if (parents[v] >= 0) {
        z[parents[v]] += z[v];
      }
    }
  }

  /** Turns a gradient with respect to z into one with respect to x, ramps apart. */
  public void gradientToModel(double[] byZ, double[] byX) {
    for (int v = 0; v < order.length; v++) {
      byX[order[v]] = byZ[v];
    }
    for (int k = upward.length - 1; k >= 0; k--) {
      int v = upward[k];
      int parent = parents[v];
      byX[order[v]] =
          weights[v] * (byZ[v] + (parent < 0 ? 0 : byX[order[parent]] / weights[parent]));
    }
  }

  private static int[] upward(int[] parents) {
    int[] waiting = new int[parents.length];
    Arrays.stream(parents).filter(p -> p >= 0).forEach(p -> waiting[p]++);
    int[] leaves = IntStream.range(0, parents.length).filter(v -> waiting[v] == 0).toArray();
    int[] result = Arrays.copyOf(leaves, parents.length);
    for (int next = 0, end = leaves.length; next < end; next++) {
      int parent = parents[result[next]];
      if (parent >= 0 && --waiting[parent] == 0) {
        result[end++] = parent;
      }
    }
    return result;
  }
}
