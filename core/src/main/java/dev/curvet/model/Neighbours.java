package dev.curvet.model;

import dev.curvet.areas.AreaGraph;
import dev.curvet.areas.Precision;
import dev.curvet.model.symbolic.Checks;
import java.util.Arrays;

/**
 * Which areas of a map, or nodes of any undirected graph, are neighbours. The graph may fall into
 * components, and an area may have no neighbour. Instances are immutable.
 */
public final class Neighbours {
  final AreaGraph adjacency;

  private Neighbours(AreaGraph adjacency) {
    this.adjacency = adjacency;
  }

  /**
   * Returns the graph in which {@code first[e]} and {@code second[e]}, counted from 0, are
   * neighbours. A pair that is listed again, in either direction, counts once.
   *
   * @throws IllegalArgumentException if an index is out of range or an area is its own neighbour
   */
  public static Neighbours of(int size, int[] first, int[] second) {
    if (size < 0 || first.length != second.length) {
      throw Checks.bad(
          "a graph cannot have %d areas, %d first ends and %d second ends",
          size, first.length, second.length);
    }
    for (int e = 0; e < first.length; e++) {
      if (Math.min(first[e], second[e]) < 0 || Math.max(first[e], second[e]) >= size) {
        throw Checks.bad(
            "edge %d joins indices %d and %d, but they must be from 0 to %d",
            e + 1, first[e], second[e], size - 1);
      }
      if (first[e] == second[e]) {
        throw Checks.bad("edge %d joins an area to itself", e + 1);
      }
    }
    return new Neighbours(AreaGraph.of(size, first, second));
  }

  /** Returns the number of areas. */
  public int size() {
    return adjacency.size();
  }

  /** Returns the number of connected components, an area with no neighbour being one. */
  public int componentCount() {
    return Arrays.stream(adjacency.components()).max().orElse(-1) + 1;
  }

  /**
   * Returns BYM2's scaling factor for each area: the geometric mean, over its component, of the
   * variances under {@code icar(this, 1)} and {@code sumToZero(this)}. It is 1 for a lone area.
   */
  public double[] scalingFactors() {
    return Precision.scalingFactors(adjacency);
  }
}
