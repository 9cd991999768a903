package dev.curvet.fields;

import dev.curvet.compile.graph.Ints;
import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;

/** Triangles that cover a surface, in the plane or in space. */
public final class Triangulation {
  /** A point may lie this share of a triangle outside it, for the rounding of its coordinates. */
  private static final double SLACK = 1e-6;

  final double[][] vertices;
  final int[][] triangles;

  public Triangulation(double[][] vertices, int[][] triangles) {
    this.vertices = Arrays.stream(vertices).map(double[]::clone).toArray(double[][]::new);
    this.triangles = Arrays.stream(triangles).map(int[]::clone).toArray(int[][]::new);
    if (triangles.length == 0) {
      throw Checks.bad("the mesh has no triangle");
    }
    for (int i = 0; i < vertices.length; i++) {
      requirePoint("vertex", i, vertices[i], vertices[0].length == 3 ? 3 : 2);
    }
    for (int t = 0; t < triangles.length; t++) {
      if (triangles[t].length != 3
          || Arrays.stream(triangles[t]).anyMatch(i -> i < 0 || i >= vertices.length)) {
        throw Checks.bad(
            "triangle %d is %s, but must be three indices from 0 to %d",
            t + 1, Arrays.toString(triangles[t]), vertices.length - 1);
      }
      if (!(area(t) > 0)) {
        throw Checks.bad("triangle %d has no area", t + 1);
      }
    }
  }

  /** Returns the piecewise linear function with these values at the vertices, at some points. */
  public Tensor interpolate(Tensor values, double[][] points) {
    if (vertices[0].length != 2) {
      throw Checks.bad("only a mesh in the plane can interpolate");
    }
    double left = Arrays.stream(vertices).mapToDouble(v -> v[0]).min().orElseThrow();
    double width = Arrays.stream(vertices).mapToDouble(v -> v[0]).max().orElseThrow() - left;
    // Each upright band lists the triangles that reach into it.
    var bands = new Ints[1 + (int) Math.sqrt(triangles.length)];
    Arrays.setAll(bands, _ -> new Ints());
    for (int t = 0; t < triangles.length; t++) {
      var extent = Arrays.stream(triangles[t]).mapToDouble(i -> vertices[i][0]).summaryStatistics();
      int last = band((extent.getMax() - left) / width + SLACK, bands);
      for (int b = band((extent.getMin() - left) / width - SLACK, bands); b <= last; b++) {
        bands[b].add(t);
      }
    }
    return Tensor.vector(
        points.length,
        p -> {
          requirePoint("point", p, points[p], 2);
          return at(values, p, points[p], bands[band((points[p][0] - left) / width, bands)]);
        });
  }

  double area(int triangle) {
    int[] c = triangles[triangle];
    double squares = 0;
    for (int d = 0; d < vertices[0].length; d++) {
      for (int e = 0; e < d; e++) {
        double shadow = cross(vertices[c[0]], vertices[c[1]], vertices[c[2]], d, e);
        squares += shadow * shadow;
      }
    }
    return Math.sqrt(squares) / 2;
  }

  /** Returns the inner product of the edges from one vertex to two others. */
  double inner(int from, int a, int b) {
    double sum = 0;
    for (int d = 0; d < vertices[from].length; d++) {
      sum += (vertices[a][d] - vertices[from][d]) * (vertices[b][d] - vertices[from][d]);
    }
    return sum;
  }

  private Scalar at(Tensor values, int number, double[] point, Ints candidates) {
    double[] weights = new double[3];
    for (int k = 0; k < candidates.size(); k++) {
      int[] c = triangles[candidates.get(k)];
      double whole = cross(vertices[c[0]], vertices[c[1]], vertices[c[2]], 0, 1);
      for (int i = 0; i < 3; i++) {
        weights[i] = cross(point, vertices[c[(i + 1) % 3]], vertices[c[(i + 2) % 3]], 0, 1) / whole;
      }
      if (Math.min(weights[0], Math.min(weights[1], weights[2])) >= -SLACK) {
        return Algebra.dot(weights, Tensor.vector(3, i -> values.get(c[i])).elements());
      }
    }
    throw Checks.bad("point %d, at %s, lies outside the mesh", number + 1, Arrays.toString(point));
  }

  /** Returns twice the signed area of a triangle's shadow on the plane of two axes. */
  private static double cross(double[] from, double[] a, double[] b, int d, int e) {
    return (a[d] - from[d]) * (b[e] - from[e]) - (a[e] - from[e]) * (b[d] - from[d]);
  }

  private static int band(double share, Ints[] bands) {
    return Math.clamp((long) (share * bands.length), 0, bands.length - 1);
  }

  private static void requirePoint(String kind, int index, double[] point, int dimension) {
    if (point.length != dimension || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw Checks.bad(
          "%s %d is %s, but must be %d finite coordinates",
          kind, index + 1, Arrays.toString(point), dimension);
    }
  }
}
