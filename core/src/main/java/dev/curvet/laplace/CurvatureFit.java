package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.SymmetricMatrices;
import dev.curvet.dynamics.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a Gaussian at the foot of a {@link Descent}, by Newton's method with a Hessian from
 * differences of the exact gradient. Each pass works in the coordinates that the one before
 * whitens, so units and correlations do not matter.
 */
final class CurvatureFit {
  /** A mode takes two or three passes. One that takes this many is a ridge, or no mode. */
  private static final int MAX_PASSES = 15;

  /**
   * The step of the differences, in standard deviations: well above the error of the latents' mode.
   */
  private static final double NARROW = 1e-2;

  /** Differences across a whole standard deviation average over a kink. */
  private static final double WIDE = 1;

  /** A pass widens the frame by at most 100 along an axis, and again along an eigenvector. */
  private static final double WIDEST = 100;

  private static final double NARROWEST = 1e-6;

  /** A pass that changes no standard deviation by more than this factor confirms the frame. */
  private static final double CONFIRMED = 2;

  /** The distances from the mode, in standard deviations, that suit a sampler and a report. */
  private static final double CLOSE = 0.1;

  private static final double EXACT = 1e-3;

  /** A difference over which the potential leaves its tangent by more is not local. */
  private static final double LOCAL = 3;

  private static final int MAX_HALVINGS = 12;

  private final MarginalPotential potential;
  private final int size;
  private AffineMap frame;

  /** Whether the last Hessian was positive definite, and near the identity that was promised. */
  private boolean settled;

  CurvatureFit(MarginalPotential potential, AffineMap guess) {
    this.potential = potential;
    size = potential.size();
    frame = guess;
  }

  /** Returns the Gaussian approximation of the parameters at the potential's base. */
  AffineMap frame() {
    return new AffineMap(potential.position(), frame.root());
  }

  /** Returns whether the base is, or became, a mode. It need not be a smooth one. */
  boolean fit() {
    AffineMap guess = frame;
    boolean smooth = converge(CLOSE);
    AffineMap narrow = frame;
    frame = smooth ? narrow : guess;
    for (int pass = 0; pass < MAX_PASSES / 2 && whiten(WIDE, true); pass++) {
      if (settled) {
        frame = smooth && pass == 0 ? narrow : frame;
        return smooth || distance() < Math.sqrt(size) + 1;
      }
    }
    frame = narrow;
    return smooth;
  }

  /** Returns whether the base became a smooth mode, with its exact curvature. */
  boolean polish() {
    return converge(EXACT) && whiten(NARROW, true) && settled && (descend() || distance() < EXACT);
  }

  private boolean converge(double goal) {
    for (int pass = 0; pass < MAX_PASSES && size > 0; pass++) {
      if (!whiten(NARROW, false)) {
        return false;
      }
      double distance = distance();
      boolean moved = descend();
      if (settled && distance < (moved ? goal : CLOSE)) {
        return true;
      }
      if (!moved && distance > CLOSE) {
        return false;
      }
    }
    return size == 0;
  }

  private double[] whitened(double[] force) {
    double[] white = new double[size];
    frame.multiplyTransposed(force, white, 0);
    return white;
  }

  private double distance() {
    double[] white = whitened(potential.force());
    return Math.sqrt(Vectors.dot(white, white));
  }

  /** Takes a Newton step, shortened until it gains. Near the mode rounding hides the gain. */
  private boolean descend() {
    double[] step = new double[size];
    frame.multiply(whitened(potential.force()), step, 0);
    double distance = distance();
    double allowed = distance < NARROW ? EXACT : 0;
    double length = Math.min(1, LOCAL / distance);
    for (int attempt = 0; attempt < MAX_HALVINGS && distance > 0; attempt++, length /= 2) {
      if (potential.probe(length, step) < allowed) {
        potential.accept();
        return true;
      }
    }
    return false;
  }

  /** Moves to a frame in which the Hessian's eigenvalues are ±1. */
  private boolean whiten(double width, boolean central) {
    settled = true;
    if (size == 0) {
      return true;
    }
    var hessian = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      boolean forward = addDifference(j, width, hessian);
      boolean backward = (central || !forward) && addDifference(j, -width, hessian);
      if (!forward && !backward) {
        return false;
      }
      for (int i = 0; i < size && forward && backward; i++) {
        hessian.set(i, j, hessian.get(i, j) / 2);
      }
    }
    double[] scales = new double[size];
    for (int j = 0; j < size; j++) {
      scales[j] = Math.clamp(1 / Math.sqrt(Math.abs(hessian.get(j, j))), NARROWEST, WIDEST);
      settled &= scales[j] > 1 / CONFIRMED && scales[j] < CONFIRMED;
    }
    CommonOps_DDRM.multRows(scales, hessian);
    CommonOps_DDRM.multCols(hessian, scales);
    DMatrixRMaj covariance =
        SymmetricMatrices.map(
            SymmetricMatrices.symmetrised(hessian),
            value -> {
              settled &= value > 1 / (CONFIRMED * CONFIRMED);
              return 1 / Math.max(Math.abs(value), 1 / (WIDEST * WIDEST));
            });
    AffineMap next = SymmetricMatrices.refine(frame, frame.centre(), scales, covariance);
    frame = next == null ? frame : next;
    return next != null;
  }

  /** Adds a one-sided difference of the gradient to column j, shortened until it is local. */
  private boolean addDifference(int j, double longest, DMatrixRMaj hessian) {
    double[] axis = new double[size];
    Arrays.setAll(axis, i -> frame.root()[i * size + j]);
    double[] force = potential.force();
    double slope = Vectors.dot(force, axis);
    double length = longest;
    for (int attempt = 0; attempt < MAX_HALVINGS; attempt++, length /= 2 + attempt) {
      if (Math.abs(potential.probe(length, axis) + length * slope) < LOCAL + potential.noise()) {
        Vectors.add(force, -1, potential.probedForce(), force);
        double[] column = whitened(force);
        for (int i = 0; i < size; i++) {
          hessian.add(i, j, column[i] / length);
        }
        return true;
      }
    }
    return false;
  }
}
