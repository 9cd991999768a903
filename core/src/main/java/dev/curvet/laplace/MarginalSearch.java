package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.SymmetricMatrices;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.Monitor;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the mode and curvature of the parameters' marginal density under the Laplace approximation,
 * which is the transport map's potential at z = 0. Unlike the joint mode it is not drawn into a
 * funnel.
 *
 * <p>This is Newton's method in a trust region, with a Hessian from differences of the exact
 * gradient. Each iteration works in the coordinates that the previous Hessian whitens, so units do
 * not matter.
 */
public final class MarginalSearch {
  private static final int MAX_ITERATIONS = 120;

  /**
   * The step of the differences, in standard deviations: well above the error of the latents' mode.
   */
  private static final double DIFFERENCE = 1e-2;

  private final TransportMap map;
  private final int latents;
  private final int size;
  private final Point base;
  private final Point trial;
  private AffineMap frame;
  private double radius = 1;

  /**
   * Whether the last Hessian was positive definite, and near the identity that the frame promised.
   */
  private boolean settled;

  MarginalSearch(TransportMap map, int latents) {
    this.map = map;
    this.latents = latents;
    base = map.newPoint();
    trial = map.newPoint();
    size = base.q.length - latents;
    frame = unitFrame(base.q, latents);
  }

  /** Returns the frame of unit scales around the parameters of x. */
  public static AffineMap unitFrame(double[] x, int latents) {
    double[] ones = new double[x.length - latents];
    Arrays.fill(ones, 1);
    return AffineMap.diagonal(Arrays.copyOfRange(x, latents, x.length), ones);
  }

  /** Returns the best point so far, at which z and w are zero. */
  Point point() {
    return base;
  }

  /** Returns the Gaussian approximation of the parameters at that point. */
  AffineMap frame() {
    return frame;
  }

  /** Finds the latents' mode for the parameters of x, and returns whether there is one. */
  boolean begin(double[] x) {
    frame = unitFrame(x, latents);
    radius = 1;
    map.reframe(ParameterMap.of(frame));
    Arrays.fill(base.q, 0);
    Vectors.copy(x, base.anchor);
    return map.finder().search(base.anchor, TransportMap.PATIENT) == null
        && map.place(base) == null;
  }

  /** Returns whether the search ended at a strict local mode. */
  boolean run(Monitor monitor) {
    for (int iteration = 0; iteration < MAX_ITERATIONS && size > 0; iteration++) {
      monitor.iteration("start", 0, 1);
      if (!whiten(false)) {
        return false;
      }
      double[] force = Arrays.copyOfRange(base.force, latents, latents + size);
      double distance = Math.sqrt(Vectors.dot(force, force));
      boolean moved = distance > 1e-9 && descend(force, distance < 1e-2);
      if (settled && distance < (moved ? 1e-3 : 0.1)) {
        return whiten(true) && settled;
      }
      if (!moved && distance > 0.1) {
        return false;
      }
    }
    return size == 0;
  }

  /** Moves to a frame in which the Hessian's eigenvalues are ±1. */
  private boolean whiten(boolean central) {
    var hessian = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      boolean forward = addDifference(j, DIFFERENCE, hessian);
      boolean backward = (central || !forward) && addDifference(j, -DIFFERENCE, hessian);
      if (!forward && !backward) {
        return false;
      }
      for (int i = 0; i < size && forward && backward; i++) {
        hessian.set(i, j, hessian.get(i, j) / 2);
      }
    }
    settled = true;
    double[] scales = new double[size];
    for (int j = 0; j < size; j++) {
      scales[j] = Math.clamp(1 / Math.sqrt(Math.abs(hessian.get(j, j))), 1e-6, 100);
      settled &= scales[j] > 0.5 && scales[j] < 2;
    }
    CommonOps_DDRM.multRows(scales, hessian);
    CommonOps_DDRM.multCols(hessian, scales);
    DMatrixRMaj covariance =
        SymmetricMatrices.map(
            SymmetricMatrices.symmetrised(hessian),
            value -> {
              settled &= value > 0.25;
              return 1 / Math.max(Math.abs(value), 1e-4);
            });
    AffineMap next = SymmetricMatrices.refine(frame, frame.centre(), scales, covariance);
    return next != null && adopt(next);
  }

  private boolean adopt(AffineMap next) {
    frame = next;
    map.reframe(ParameterMap.of(frame));
    Arrays.fill(base.q, 0);
    return map.place(base) == null;
  }

  /** Adds a one-sided difference of the gradient to column j, shortened until it is local. */
  private boolean addDifference(int j, double longest, DMatrixRMaj hessian) {
    double[] w = new double[size];
    for (w[j] = longest; Math.abs(w[j]) > 1e-14; w[j] /= 10) {
      if (evaluate(w)
          && Math.abs(trial.potential - base.potential + w[j] * base.force[latents + j])
              < 1 + 1e-10 * Math.abs(base.potential)) {
        for (int i = 0; i < size; i++) {
          hessian.add(i, j, (base.force[latents + i] - trial.force[latents + i]) / w[j]);
        }
        return true;
      }
    }
    return false;
  }

  private boolean evaluate(double[] w) {
    trial.copyFrom(base);
    System.arraycopy(w, 0, trial.q, latents, size);
    return map.follow(trial) == null && Vectors.firstNotFinite(trial.force) < 0;
  }

  /**
   * Takes one step downhill. Close to the mode, rounding hides the gain and the step is trusted.
   */
  private boolean descend(double[] force, boolean close) {
    for (int attempt = 0; attempt < 20; attempt++) {
      // Log scales may move by a few units at a time, and locations by a share of their size.
      DMatrixRMaj reach = SymmetricMatrices.root(frame).copy();
      double[] limits = new double[size];
      Arrays.setAll(limits, j -> radius * Math.max(1, Math.abs(frame.centre()[j]) / 8));
      CommonOps_DDRM.divideRows(limits, reach);
      double[] w = boundedStep(reach, force);
      double expected = Vectors.dot(force, w) - Vectors.dot(w, w) / 2;
      double gain = evaluate(w) ? base.potential - trial.potential : Double.NaN;
      if (gain > 0.1 * expected || (close && gain > -1e-3)) {
        radius = gain > 0.6 * expected ? Math.min(2 * radius, 4) : radius;
        base.copyFrom(trial);
        return adopt(
            new AffineMap(Arrays.copyOfRange(base.x, latents, latents + size), frame.root()));
      }
      radius *= Math.min(1, extent(reach, w)) / 3;
    }
    radius = 1;
    return false;
  }

  /** Returns the Newton step, damped until no element of reach · w exceeds one. */
  private double[] boundedStep(DMatrixRMaj reach, double[] force) {
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(reach, reach, null);
    var step = new DMatrixRMaj(force);
    double damping = 0.1 / CommonOps_DDRM.trace(gram);
    for (; extent(reach, step.data) > 1 && damping < Double.MAX_VALUE; damping *= 2) {
      DMatrixRMaj system = CommonOps_DDRM.identity(size);
      CommonOps_DDRM.addEquals(system, damping, gram);
      CommonOps_DDRM.solve(system, new DMatrixRMaj(force), step);
    }
    return step.data;
  }

  private static double extent(DMatrixRMaj reach, double[] w) {
    return CommonOps_DDRM.elementMaxAbs(SymmetricMatrices.product(reach, new DMatrixRMaj(w)));
  }
}
