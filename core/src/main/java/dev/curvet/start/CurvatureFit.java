package dev.curvet.start;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.SymmetricMatrices;
import dev.curvet.dynamics.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Fits a Gaussian at the foot of a {@link Descent}, by Newton's method with a Hessian from
 * differences of the exact gradient. Each pass works in the coordinates that the one before
 * whitens, so units and correlations do not matter.
 */
final class CurvatureFit {
  /** Where a pass takes its differences. */
  private enum Stencil {
    /** A small step along each axis. */
    FORWARD,
    /** Small steps to both sides. */
    CENTRAL,
    /** A standard deviation to both sides, which shows a kink for what it is. */
    WIDE,
    /** To both sides in all coordinates at once, as far as a typical draw, which averages kinks. */
    TYPICAL
  }

  /** A mode takes two or three passes. One that takes this many is a ridge, or no mode. */
  private static final int MAX_PASSES = 12;

  /** A small step, in standard deviations: well above the error of the latents' mode. */
  private static final double SMALL = 1e-2;

  /** A pass widens the frame by at most 100 along an axis, and again along an eigenvector. */
  private static final double WIDEST = 100;

  private static final double NARROWEST = 1e-6;

  /** A pass that changes no standard deviation by more than this factor confirms the frame. */
  private static final double CONFIRMED = 2;

  /** A later pass that narrows an axis by this factor has stepped over a kink. */
  private static final double KINK = 0.05;

  /** The distances from the mode, in standard deviations, that suit a sampler and a report. */
  private static final double CLOSE = 0.1;

  private static final double EXACT = 1e-3;

  /**
   * A difference over which the potential leaves its tangent by more, for each unit, is not local.
   */
  private static final double LOCAL = 3;

  /** Kinks make a typical stencil noisy, so it corrects the centre and the correlations by half. */
  private static final double HALFWAY = 0.5;

  private static final int MAX_HALVINGS = 12;

  private final MarginalPotential potential;
  private final int size;
  private AffineMap frame;

  /** The force at the base, or its mean over a typical stencil. */
  private double[] force;

  /** Whether the last Hessian was positive definite, and near the identity that was promised. */
  private boolean settled;

  /** The least and the greatest factor by which the last pass changed an axis. */
  private double narrowing;

  private double widening;
  private boolean rough;

  CurvatureFit(MarginalPotential potential, AffineMap guess) {
    this.potential = potential;
    size = potential.size();
    frame = guess;
    force = potential.force();
  }

  /** Returns the Gaussian approximation of the parameters at the potential's base. */
  AffineMap frame() {
    return new AffineMap(potential.position(), frame.root());
  }

  /** Returns whether the base is, or became, a mode. It need not be a smooth one. */
  boolean fit() {
    AffineMap guess = frame;
    double[] foot = potential.base().x.clone();
    if (!converge(CLOSE)) {
      frame = guess;
      return potential.moveTo(foot) && smooth();
    }
    AffineMap narrow = frame;
    foot = potential.base().x.clone();
    if (whiten(Stencil.WIDE) && widening > CONFIRMED && smooth()) {
      return true;
    }
    frame = narrow;
    return Arrays.equals(foot, potential.base().x) || potential.moveTo(foot);
  }

  /** Returns whether the fit averaged over kinks, and so fixes the centre only loosely. */
  boolean isRough() {
    return rough;
  }

  /** Returns whether the base became a smooth mode, with its exact curvature. */
  boolean polish() {
    return converge(EXACT)
        && whiten(Stencil.CENTRAL)
        && settled
        && (descend(EXACT) || distance() < EXACT);
  }

  private boolean converge(double goal) {
    for (int pass = 0; pass < MAX_PASSES && size > 0; pass++) {
      if (!whiten(Stencil.FORWARD) || (pass > 0 && narrowing < KINK)) {
        return false;
      }
      double distance = distance();
      boolean moved =
          descend(distance < SMALL ? EXACT : 0); // near the mode, rounding hides the gain
      if (settled && distance < (moved ? goal : CLOSE)) {
        return true;
      }
      if (!moved && distance > CLOSE) {
        return false;
      }
    }
    return size == 0;
  }

  /** Seeks the Gaussian over which the mean force is zero and the mean Hessian is its precision. */
  private boolean smooth() {
    for (int pass = 0; pass < MAX_PASSES && whiten(Stencil.TYPICAL); pass++) {
      if (settled && distance() < 1 + Math.sqrt(size) / 2) {
        rough = true;
        return true;
      }
      Vectors.scale(HALFWAY, force);
      descend(size);
    }
    return false;
  }

  private double[] whitened(double[] vector) {
    double[] white = new double[size];
    frame.multiplyTransposed(vector, white, 0);
    return white;
  }

  private double distance() {
    double[] white = whitened(force);
    return Math.sqrt(Vectors.dot(white, white));
  }

  /** Takes a Newton step, shortened until the potential rises by less than is allowed. */
  private boolean descend(double allowed) {
    double[] step = new double[size];
    frame.multiply(whitened(force), step, 0);
    double distance = distance();
    double length = Math.min(1, (LOCAL + Math.sqrt(size)) / distance);
    for (int attempt = 0; attempt < MAX_HALVINGS && distance > 0; attempt++, length /= 2) {
      if (potential.probe(length, step) < allowed) {
        potential.accept();
        force = potential.force();
        return true;
      }
    }
    return false;
  }

  /** Moves to a frame in which the Hessian's eigenvalues are ±1, and returns whether it could. */
  private boolean whiten(Stencil stencil) {
    settled = true;
    DMatrixRMaj hessian = size == 0 ? null : hessian(stencil);
    if (hessian == null) {
      return size == 0;
    }
    double[] scales = new double[size];
    Arrays.setAll(
        scales, j -> Math.clamp(1 / Math.sqrt(Math.abs(hessian.get(j, j))), NARROWEST, WIDEST));
    narrowing = Arrays.stream(scales).min().orElseThrow();
    widening = Arrays.stream(scales).max().orElseThrow();
    settled = narrowing > 1 / CONFIRMED && widening < CONFIRMED;
    CommonOps_DDRM.multRows(scales, hessian);
    CommonOps_DDRM.multCols(hessian, scales);

    double power = stencil == Stencil.TYPICAL ? HALFWAY : 1;
    DMatrixRMaj covariance =
        SymmetricMatrices.map(
            SymmetricMatrices.symmetrised(hessian),
            value -> {
              settled &= value > 0 && Math.pow(value, power) > 1 / (CONFIRMED * CONFIRMED);
              return Math.pow(Math.max(Math.abs(value), 1 / (WIDEST * WIDEST)), -power);
            });
    AffineMap next = SymmetricMatrices.refine(frame, frame.centre(), scales, covariance);
    frame = next == null ? frame : next;
    return next != null;
  }

  /** Returns the Hessian in the frame's coordinates, or null if some difference cannot be taken. */
  private @Nullable DMatrixRMaj hessian(Stencil stencil) {
    boolean typical = stencil == Stencil.TYPICAL;
    double width = typical ? Math.sqrt(size) : stencil == Stencil.WIDE ? 1 : SMALL;
    var hessian = new DMatrixRMaj(size, size);
    force = potential.force();
    double[] mean = new double[size];
    for (int j = 0; j < size; j++) {
      double[] unit = new double[size];
      int axis = j;
      // The rows of the fourth discrete cosine transform are orthonormal, and spread over all axes.
      Arrays.setAll(
          unit,
          i ->
              typical
                  ? Math.sqrt(2.0 / size) * Math.cos(Math.PI * (i + 0.5) * (axis + 0.5) / size)
                  : i == axis ? 1 : 0);
      double[] column = new double[size];
      int sides = addDifference(unit, width, column, mean) ? 1 : 0;
      sides +=
          (sides == 0 || stencil != Stencil.FORWARD) && addDifference(unit, -width, column, mean)
              ? 1
              : 0;
      if (sides == 0) {
        return null;
      }
      CommonOps_DDRM.multAddTransB(
          1.0 / sides, DMatrixRMaj.wrap(size, 1, column), DMatrixRMaj.wrap(size, 1, unit), hessian);
    }
    if (typical) {
      Vectors.add(force, -0.5 / size, mean, force);
    }
    return hessian;
  }

  /** Adds a one-sided difference of the gradient, shortened until it is local, to two sums. */
  private boolean addDifference(
      double[] unit, double longest, double[] quotients, double[] differences) {
    double[] direction = new double[size];
    frame.multiply(unit, direction, 0);
    double slope = Vectors.dot(force, direction);
    double length = longest;
    for (int attempt = 0; attempt < MAX_HALVINGS; attempt++, length /= 2 + attempt) {
      double bend = Math.abs(potential.probe(length, direction) + length * slope);
      if (bend < LOCAL * Math.max(1, longest * longest) + potential.noise()) {
        double[] difference = potential.probedForce();
        Vectors.add(force, -1, difference, difference);
        Vectors.add(differences, 1, difference, differences);
        Vectors.add(quotients, 1 / length, whitened(difference), quotients);
        return true;
      }
    }
    return false;
  }
}
