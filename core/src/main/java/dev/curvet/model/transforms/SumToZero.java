package dev.curvet.model.transforms;

import dev.curvet.model.families.Normal;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Combination;
import dev.curvet.model.symbolic.Scalar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Makes the elements of each tree of a forest sum to zero, with a sparse Hessian.
 *
 * <p>Coordinate z[v] is the sum over v's subtree, so x[v] = z[v] − Σ z[children of v], and the
 * Jacobian is 1. A root's z is its whole tree's sum: zero under the hard constraint, and a
 * coordinate with a tight prior under the soft one.
 */
final class SumToZero implements VectorMap {
  private final int[] parent;
  private final double sdOfMean;

  /** Every element, each before its parent. */
  private final int[] upward;

  private final int[] subtreeSize;
  private final int[] free;

  /**
   * Returns the constraint for a forest.
   *
   * @param sdOfMean 0 for the hard constraint
   * @param singlesAreFree whether a tree of one element is left unconstrained
   */
  SumToZero(int[] parent, double sdOfMean, boolean singlesAreFree) {
    this.parent = parent;
    this.sdOfMean = sdOfMean;
    upward = upward(parent);
    subtreeSize = new int[parent.length];
    for (int v : upward) {
      subtreeSize[v]++;
      if (parent[v] >= 0) {
        subtreeSize[parent[v]] += subtreeSize[v];
      }
    }
    free =
        IntStream.range(0, parent.length)
            .filter(v -> parent[v] >= 0 || sdOfMean > 0 || (singlesAreFree && subtreeSize[v] == 1))
            .toArray();
  }

  /** Returns the hard constraint on a path, which suits a vector in time order or in none. */
  static SumToZero onPath(int length) {
    int[] parent = IntStream.range(0, length).map(v -> v + 1 < length ? v + 1 : -1).toArray();
    return new SumToZero(parent, 0, false);
  }

  @Override
  public int freeCount(int length) {
    return length == parent.length ? free.length : -1;
  }

  @Override
  public int elementOf(int k) {
    return free[k];
  }

  @Override
  public Scalar[] constrain(Scalar[] z, Consumer<Scalar> terms) {
    List<List<Scalar>> parts = new ArrayList<>();
    Arrays.stream(parent).forEach(_ -> parts.add(new ArrayList<>(2)));
    for (int k = 0; k < free.length; k++) {
      int v = free[k];
      parts.get(v).addFirst(z[k]);
      if (parent[v] >= 0) {
        parts.get(parent[v]).add(z[k]);
      } else if (subtreeSize[v] > 1) {
        terms.accept(
            Normal.FAMILY.of(Scalar.ZERO, Scalar.of(sdOfMean * subtreeSize[v])).logDensity(z[k]));
      }
    }
    var x = new Scalar[parent.length];
    for (int v = 0; v < x.length; v++) {
      double[] signs = new double[parts.get(v).size()];
      Arrays.fill(signs, -1);
      if (Arrays.binarySearch(free, v) >= 0) {
        signs[0] = 1;
      }
      x[v] = new Combination(parts.get(v).toArray(Scalar[]::new), signs).remember();
    }
    return x;
  }

  @Override
  public double[] unconstrain(double[] x) {
    double[] sums = subtreeSums(x);
    return Arrays.stream(free).mapToDouble(v -> sums[v]).toArray();
  }

  @Override
  public boolean meetsEqualities(double[] x) {
    double[] sums = subtreeSums(x);
    double[] sizes = subtreeSums(Arrays.stream(x).map(Math::abs).toArray());
    return IntStream.range(0, x.length)
        .filter(v -> Arrays.binarySearch(free, v) < 0)
        .allMatch(v -> Math.abs(sums[v]) <= Checks.TOLERANCE * sizes[v]);
  }

  private double[] subtreeSums(double[] x) {
    double[] sums = x.clone();
    for (int v : upward) {
      if (parent[v] >= 0) {
        sums[parent[v]] += sums[v];
      }
    }
    return sums;
  }

  private static int[] upward(int[] parent) {
    int[] waiting = new int[parent.length];
    Arrays.stream(parent).filter(p -> p >= 0).forEach(p -> waiting[p]++);
    int[] leaves = IntStream.range(0, parent.length).filter(v -> waiting[v] == 0).toArray();
    int[] order = Arrays.copyOf(leaves, parent.length);
    for (int next = 0, end = leaves.length; next < end; next++) {
      int p = parent[order[next]];
      if (p >= 0 && --waiting[p] == 0) {
        order[end++] = p;
      }
    }
    return order;
  }
}
