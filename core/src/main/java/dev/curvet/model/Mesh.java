package dev.curvet.model;

import dev.curvet.fields.Laplacian;
import dev.curvet.fields.Triangulation;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.sparse.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The nodes on a surface at which a {@link Fields#matern} field has its values. It is immutable.
 */
public final class Mesh {
  final Laplacian laplacian;
  private final @Nullable Triangulation triangulation;

  private Mesh(Laplacian laplacian, @Nullable Triangulation triangulation) {
    this.laplacian = laplacian;
    this.triangulation = triangulation;
  }

  /** Returns a grid of cells with side 1, in which cell (i, j) is node {@code i + rows * j}. */
  public static Mesh grid(int rows, int columns) {
    return new Mesh(Laplacian.ofGrid(rows, columns), null);
  }

  /**
   * Returns a mesh of triangles, whose nodes are the vertices.
   *
   * @param vertices two coordinates each, or three for a curved surface such as the globe
   * @param triangles three vertices each, counted from 0
   * @throws IllegalArgumentException if a triangle has no area, or a vertex is in none
   */
  public static Mesh of(double[][] vertices, int[][] triangles) {
    var triangulation = new Triangulation(vertices, triangles);
    return new Mesh(Laplacian.ofTriangles(triangulation), triangulation);
  }

  /**
   * Returns a mesh by its finite-element matrices, which R's fmesher calls {@code c0} and {@code
   * g1}.
   *
   * @param mass the diagonal of the mass matrix
   * @param stiffness the entries of one triangle of the stiffness matrix, in the pattern's order
   */
  public static Mesh ofMatrices(double[] mass, Pattern pattern, double[] stiffness) {
    return new Mesh(Laplacian.ofMatrices(mass, pattern, stiffness), null);
  }

  /** Returns the number of nodes. */
  public int size() {
    return laplacian.size();
  }

  /**
   * Returns a field's values at some points, linear within each triangle.
   *
   * @throws IllegalArgumentException if a point lies outside the mesh, or the mesh was not given by
   *     its triangles in the plane
   */
  public Reals interpolate(Reals field, double[][] points) {
    if (triangulation == null) {
      throw Checks.bad("only a mesh that was given by its triangles can interpolate");
    }
    if (field.length() != size()) {
      throw Checks.bad("the mesh has %d nodes, but was given %s", size(), field);
    }
    return Reals.wrap(triangulation.interpolate(field.tensor(), points));
  }
}
