package dev.curvet.fields;

import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Ints;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.sparse.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The negative Laplacian of a surface in finite elements, with nothing flowing over its boundary: a
 * diagonal mass matrix C and a stiffness matrix G.
 */
public final class Laplacian {
  final double[] mass;

  /** The rows of G. */
  final List<SortedMap<Integer, Double>> stiffness = new ArrayList<>();

  /** Those of G, where C is the identity and they are known. */
  private double @Nullable [] eigenvalues;

  private Laplacian(double[] mass) {
    this.mass = mass;
    for (int i = 0; i < mass.length; i++) {
      stiffness.add(new TreeMap<>());
      add(i, i, 0);
    }
  }

  /** Returns the five-point Laplacian of unit cells, whose eigenvectors are cosines. */
  public static Laplacian ofGrid(int rows, int columns) {
    if (rows < 1 || columns < 1 || (long) rows * columns > Integer.MAX_VALUE) {
      throw Checks.bad("a grid cannot have %d by %d cells", rows, columns);
    }
    var grid = new Laplacian(new double[rows * columns]);
    Arrays.fill(grid.mass, 1);
    double[] values = new double[rows * columns];
    for (int k = 0; k < values.length; k++) {
      values[k] = wave(k % rows, rows) + wave(k / rows, columns);
      if (k % rows > 0) {
        grid.link(k, k - 1, 1);
      }
      if (k >= rows) {
        grid.link(k, k - rows, 1);
      }
    }
    grid.eigenvalues = values;
    return grid;
  }

  /** Returns the Laplacian of piecewise linear functions, with the mass lumped at the vertices. */
  public static Laplacian ofTriangles(Triangulation mesh) {
    var result = new Laplacian(new double[mesh.vertices.length]);
    for (int t = 0; t < mesh.triangles.length; t++) {
      int[] corner = mesh.triangles[t];
      double area = mesh.area(t);
      for (int k = 0; k < 3; k++) {
        result.mass[corner[k]] += area / 3;
        // An edge weighs half the cotangent of the angle across from it.
        int a = corner[(k + 1) % 3];
        int b = corner[(k + 2) % 3];
        result.link(a, b, mesh.inner(corner[k], a, b) / (4 * area));
      }
    }
    for (int i = 0; i < result.size(); i++) {
      if (result.mass[i] == 0) {
        throw Checks.bad("vertex %d of the mesh is in no triangle", i + 1);
      }
    }
    return result;
  }

  /** Takes C, and the entries of G in the pattern's order. */
  public static Laplacian ofMatrices(double[] mass, Pattern pattern, double[] values) {
    if (mass.length != pattern.size() || values.length != pattern.entryCount()) {
      throw Checks.bad(
          "%d masses and %d values do not fit a stiffness of order %d with %d entries",
          mass.length, values.length, pattern.size(), pattern.entryCount());
    }
    var result = new Laplacian(mass.clone());
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw Checks.bad("entry %d of the stiffness is %s", k + 1, Checks.show(values[k]));
      }
      result.add(pattern.row(k), pattern.column(k), values[k]);
    }
    for (int i = 0; i < mass.length; i++) {
      if (!(mass[i] > 0 && Double.isFinite(mass[i]))) {
        throw Checks.bad("mass %d is %s, but must be positive", i + 1, Checks.show(mass[i]));
      }
    }
    return result;
  }

  public int size() {
    return mass.length;
  }

  /** Returns log |I κ² + C⁻¹ G|. */
  Scalar logDeterminant(Scalar kappaSquared) {
    double[] known = eigenvalues;
    if (known != null) {
      return Maths.sum(known.length, k -> Maths.log(kappaSquared.plus(known[k])));
    }
    var rows = new Ints();
    var columns = new Ints();
    var scaled = new Doubles();
    for (int i = 0; i < size(); i++) {
      for (var entry : stiffness.get(i).headMap(i + 1).entrySet()) {
        rows.add(i);
        columns.add(entry.getKey());
        scaled.add(entry.getValue() / Math.sqrt(mass[i] * mass[entry.getKey()]));
      }
    }
    return SparseLogDeterminant.of(
        Pattern.of(size(), rows.toArray(), columns.toArray()),
        Tensor.vector(
            rows.size(),
            k ->
                rows.get(k) == columns.get(k)
                    ? kappaSquared.plus(scaled.get(k))
                    : Scalar.of(scaled.get(k))));
  }

  private static double wave(int k, int cells) {
    double sine = StrictMath.sin(Math.PI * k / (2 * cells));
    return 4 * sine * sine;
  }

  /** Adds weight (x_i − x_j)² to xᵀ G x. */
  private void link(int i, int j, double weight) {
    add(i, i, weight);
    add(j, j, weight);
    add(i, j, -weight);
  }

  /** A zero off the diagonal, as across a right angle, would only fill the factor. */
  private void add(int i, int j, double value) {
    if (i == j || value != 0) {
      stiffness.get(i).merge(j, value, Double::sum);
    }
    if (i != j && value != 0) {
      stiffness.get(j).merge(i, value, Double::sum);
    }
  }
}
