package dev.curvet.tuning;

import dev.curvet.dynamics.LowRankMap;
import dev.curvet.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Fits a {@link LowRankMap} to draws and their gradients, at a cost linear in their length.
 *
 * <p>Once each coordinate has its scale, x + g vanishes for a standard normal. Along a direction
 * with variance λ it has variance λ − 2 + 1/λ, so its principal components are the stiff and the
 * slow directions alike, even with far fewer draws than coordinates. A {@link GaussianFit} in their
 * span gives the stretches.
 */
public final class LowRankFit {
  /** A direction whose scale is within this factor of right is not worth its cost. */
  private static final double TOLERATED = 1.25;

  /** Each direction needs this many draws. */
  private static final int DRAWS_PER_DIRECTION = 3;

  /** How many draws the scales alone count for. */
  private static final double PRIOR = 0.1;

  /** The standard deviations by which the fit may lie from where the chain has been. */
  private static final double REACH = 3;

  private record Axis(double size, DMatrixRMaj direction) {}

  private LowRankFit() {}

  /**
   * Returns the fitted map, with at most {@code rank} directions.
   *
   * @param draws at least two, which are overwritten, as are their gradients
   * @param fallback the scale of each coordinate that never moved
   */
  public static LowRankMap of(double[][] draws, double[][] gradients, double[] fallback, int rank) {
    int size = fallback.length;
    var diagonal = new GaussianFit(size, false);
    for (int n = 0; n < draws.length; n++) {
      diagonal.add(draws[n], gradients[n], 0);
    }
    double[] scales = new double[size];
    for (int i = 0; i < size; i++) {
      double widest = Math.max(diagonal.spread(i), widest(diagonal.meanForce(i)));
      scales[i] = Math.min(diagonal.scale(i, fallback[i]), widest);
    }
    return withScales(draws, gradients, scales, rank);
  }

  /** As {@link #of}, but fits only the directions and their stretches. */
  public static LowRankMap withScales(
      double[][] draws, double[][] gradients, double[] scales, int rank) {
    int size = scales.length;
    double[] centre = centre(draws);
    double[] pull = centre(gradients);
    for (int n = 0; n < draws.length; n++) {
      for (int i = 0; i < size; i++) {
        draws[n][i] /= scales[i];
        gradients[n][i] *= scales[i];
      }
    }
    double[][] basis =
        principalResiduals(draws, gradients, Math.min(rank, draws.length / DRAWS_PER_DIRECTION));
    List<Axis> axes = axes(basis, draws, gradients);
    double[] directions = new double[axes.size() * size];
    for (int k = 0; k < axes.size(); k++) {
      double[] direction = combine(axes.get(k).direction.data, basis, size);
      System.arraycopy(direction, 0, directions, k * size, size);
    }
    double[] stretches = axes.stream().mapToDouble(axis -> Math.sqrt(axis.size)).toArray();
    // The mean gradient corrects the mean draw, exactly so for a Gaussian.
    var map = new LowRankMap(centre, scales, directions, stretches);
    map.multiplyTransposed(pull, pull, 0);
    Arrays.setAll(pull, i -> Math.clamp(pull[i], -REACH, REACH));
    map.colour(pull, pull, 0);
    return new LowRankMap(pull, scales, directions, stretches);
  }

  /**
   * Returns the widest scale to trust under a force: a straight slope has no curvature to go by.
   */
  public static double widest(double force) {
    return REACH / Math.abs(force);
  }

  /** Subtracts the mean from each row, and returns it. */
  private static double[] centre(double[][] rows) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      Vectors.add(mean, 1.0 / rows.length, row, mean);
    }
    for (double[] row : rows) {
      Vectors.add(row, -1, mean, row);
    }
    return mean;
  }

  /** Returns orthonormal directions, by way of the products of the draws with each other. */
  private static double[][] principalResiduals(double[][] draws, double[][] gradients, int rank) {
    int count = draws.length;
    int size = draws[0].length;
    double[][] residuals = new double[count][size];
    var products = new DMatrixRMaj(count, count);
    for (int n = 0; n < count; n++) {
      Vectors.add(draws[n], 1, gradients[n], residuals[n]);
      for (int m = 0; m <= n; m++) {
        products.set(n, m, Vectors.dot(residuals[n], residuals[m]));
        products.set(m, n, products.get(n, m));
      }
    }
    List<Axis> axes = eigenvectors(products);
    double least = count * Math.pow(TOLERATED - 1 / TOLERATED, 2);
    List<double[]> basis = new ArrayList<>();
    for (Axis axis : axes) {
      if (basis.size() < Math.min(rank, size) && axis.size > least) {
        double[] direction = combine(axis.direction.data, residuals, size);
        // Rounding leaves the lesser components leaning on the greater.
        for (int pass = 0; pass < 2; pass++) {
          basis.forEach(
              other -> Vectors.add(direction, -Vectors.dot(direction, other), other, direction));
        }
        double square = Vectors.dot(direction, direction);
        if (square > axis.size / 2) {
          Vectors.scale(1 / Math.sqrt(square), direction);
          basis.add(direction);
        }
      }
    }
    return basis.toArray(double[][]::new);
  }

  /** Returns the axes of the Gaussian that fits within the basis, those that matter. */
  private static List<Axis> axes(double[][] basis, double[][] draws, double[][] gradients) {
    int rank = basis.length;
    if (rank == 0) {
      return List.of();
    }
    DMatrixRMaj covariance =
        GaussianFit.between(covariance(draws, basis), covariance(gradients, basis));
    return eigenvectors(covariance).stream()
        .filter(axis -> axis.size > 0 && Math.abs(Math.log(axis.size)) > 2 * Math.log(TOLERATED))
        .toList();
  }

  /** Returns them by falling eigenvalue, or none if there is no decomposition. */
  private static List<Axis> eigenvectors(DMatrixRMaj symmetric) {
    var eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
    if (Vectors.firstNotFinite(symmetric.data) >= 0 || !eigen.decompose(symmetric)) {
      return List.of();
    }
    return IntStream.range(0, symmetric.numRows)
        .mapToObj(k -> new Axis(eigen.getEigenvalue(k).real, eigen.getEigenVector(k)))
        .sorted(Comparator.comparingDouble(axis -> -axis.size))
        .toList();
  }

  /** Returns the rows' summed products within the basis, and a little of the identity. */
  private static DMatrixRMaj covariance(double[][] rows, double[][] basis) {
    var projected = new DMatrixRMaj(rows.length, basis.length);
    for (int n = 0; n < rows.length; n++) {
      for (int k = 0; k < basis.length; k++) {
        projected.set(n, k, Vectors.dot(rows[n], basis[k]));
      }
    }
    DMatrixRMaj products =
        CommonOps_DDRM.diag(DoubleStream.generate(() -> PRIOR).limit(basis.length).toArray());
    CommonOps_DDRM.multAddTransA(projected, projected, products);
    return products;
  }

  private static double[] combine(double[] weights, double[][] rows, int size) {
    double[] sum = new double[size];
    for (int n = 0; n < rows.length; n++) {
      Vectors.add(sum, weights[n], rows[n], sum);
    }
    return sum;
  }
}
