package dev.curvet.laplace;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.dynamics.ZeroDensity;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x = x̂(θ) + R⁻ᵀz, θ = θ(w), where x̂ is the latents' conditional mode and
 * R Rᵀ their block of the negative Hessian there (Osmundsen, Kleppe and Liesenfeld, arXiv
 * 1812.07929). The potential of q = (z, w) is −log π(x, θ) + log |R| − log |dθ/dw|.
 */
public final class TransportMap {
  /** Enough for a search that starts from nothing. */
  public static final int PATIENT = 100;

  /** Enough for a search that starts from a neighbouring mode. */
  private static final int HASTY = 40;

  /**
   * Any centre gives an exact map. One this near the mode leaves no jump that a step would feel.
   */
  private static final double NEAR = 0.1;

  private final Kernels kernels;
  private final ModeFinder finder;
  private final LdlFactor factor;
  private final int latents;
  private final int dimension;
  private final double[] mode;
  private final double[] offset;
  private final double[] gradient;
  private final double[] work;
  private final double[] solved;
  private final double[] weights;
  private long evaluations;
  private ParameterMap parameters;
  private Skew skew = Skew.NONE;
  private double[] skewDerivatives = {};
  private @Nullable FrozenStart frozen;

  public TransportMap(
      Kernels kernels, Pattern pattern, ModeFinder finder, ParameterMap parameters) {
    this.kernels = kernels;
    this.finder = finder;
    this.parameters = parameters;
    factor = finder.factor();
    latents = finder.latents();
    dimension = pattern.size();
    mode = new double[dimension];
    offset = new double[dimension];
    gradient = new double[dimension];
    work = new double[dimension];
    solved = new double[dimension];

    weights = new double[pattern.entryCount()];
  }

  public Point newPoint() {
    return Point.transported(dimension);
  }

  /** Returns a map whose parameters are those of the target, unchanged. */
  public static TransportMap of(AnalysedTarget problem, Kernels kernels) {
    ModeFinder finder = ModeFinder.of(problem, kernels, new int[0]);
    return new TransportMap(kernels, problem.latentPattern(), finder, ParameterMap.IDENTITY);
  }

  /** Returns how many points have been evaluated. */
  public long evaluations() {
    return evaluations;
  }

  public ModeFinder finder() {
    return finder;
  }

  /** Changes the parameters' coordinates, which voids the q and force of every point. */
  public void reframe(ParameterMap next) {
    parameters = next;
  }

  /**
   * Makes the map a function of θ, which a chain needs. Until then each search for the mode begins
   * at the point's own anchor, which suits an optimiser.
   *
   * @return false if the reference point has no density or no Hessian
   */
  public boolean freeze(double[] reference) {
    return freeze(reference, NEAR);
  }

  /** As above, with the length of the last Newton step, in conditional standard deviations. */
  public boolean freeze(double[] reference, double tolerance) {
    double[] anchor = reference.clone();
    if (!finder.approach(anchor, tolerance)) {
      return false;
    }
    frozen = new FrozenStart(kernels, finder, anchor, tolerance);
    return true;
  }

  /** Bends the latents' offsets from their mode, which voids the q and force of every point. */
  public void skew(Skew next) {
    skew = next;
    skewDerivatives = new double[2 * next.size()];
  }

  private void writeParameters(Point point, double[] x) {
    parameters.apply(point.q, x, latents);
  }

  /** Places the point at x, and finds its q. */
  public @Nullable Rejection enter(double[] x, Point point) {
    parameters.invert(x, point.q, latents);
    writeParameters(point, point.anchor);
    Rejection failure = frozen != null ? followMode(point) : finder.search(point.anchor, PATIENT);
    if (failure != null) {
      return failure;
    }
    if (latents > 0) {
      finder.mode(mode);
      Vectors.add(x, -1, mode, offset, latents);
      skew.invert(offset, skewDerivatives);
      factor.multiplyRootTransposed(offset, point.q);
    }
    return evaluate(point);
  }

  /** Evaluates a point whose anchor belongs to its q. */
  public @Nullable Rejection place(Point point) {
    Rejection failure = frozen != null ? followMode(point) : finder.returnTo(point.anchor);
    return failure != null ? failure : evaluate(point);
  }

  /** Evaluates a point whose q has changed since its anchor was found. */
  public @Nullable Rejection follow(Point point) {
    Rejection failure = followMode(point);
    return failure != null ? failure : evaluate(point);
  }

  private @Nullable Rejection followMode(Point point) {
    double[] anchor = point.anchor;
    if (frozen != null) {
      writeParameters(point, anchor);
      frozen.locate(anchor);
      return null;
    }
    if (latents == 0 || finder.gaussian()) {
      writeParameters(point, anchor);
      if (finder.gaussian()) {
        // An anchor is only the start of the one exact step, so keep it near, against rounding.
        System.arraycopy(point.x, 0, anchor, 0, latents);
      }
      return finder.search(anchor, HASTY);
    }
    Rejection failure = finder.returnTo(anchor);
    if (failure != null) {
      return failure;
    }
    writeParameters(point, mode);
    System.arraycopy(anchor, 0, mode, 0, latents);
    Vectors.add(mode, -1, anchor, offset);
    modeChange(anchor, offset, solved);
    Vectors.add(mode, 1, solved, anchor);
    if (finder.search(anchor, HASTY) == null) {
      return null;
    }
    Vectors.copy(mode, anchor);
    return finder.search(anchor, HASTY);
  }

  /**
   * Writes dx̂ = −A_xx⁻¹ A_xθ dθ at the finder's mode, for a change that is zero on the latents.
   * The result is zero on the parameters.
   */
  public void modeChange(double[] at, double[] change, double[] result) {
    kernels.hessianTimes(at, change, work);
    Vectors.scale(-1, work);
    factor.solve(work, result);
    Arrays.fill(result, latents, dimension, 0);
  }

  private @Nullable Rejection evaluate(Point point) {
    evaluations++;
    finder.mode(mode);
    if (latents > 0) {
      factor.solveRootTransposed(point.q, offset);
    }
    Vectors.add(mode, 1, offset, point.x, latents);
    double logSkew = skew.apply(mode, offset, point.x, skewDerivatives);
    System.arraycopy(mode, latents, point.x, latents, dimension - latents);
    point.logDensity = kernels.logDensity(point.x, gradient);
    point.potential = -point.logDensity;
    if (!Double.isFinite(point.potential)) {
      return ZeroDensity.causeAt(kernels, point.x);
    }
    if (latents > 0) {
      point.potential += factor.logDeterminant() / 2 - logSkew;
      pullBack(point);
    }
    point.potential -= parameters.pullBack(point.q, gradient, point.force, latents);
    return null;
  }

  /** Writes the force on z, and adds to the parameters' gradient what passes through the map. */
  private void pullBack(Point point) {
    Vectors.copy(gradient, work);
    skew.pullBack(skewDerivatives, work);
    factor.solveRoot(work, point.force);
    for (int i = 0; i < latents; i++) {
      solved[i] = -point.force[i];
    }
    factor.transportAdjoint(point.q, offset, solved, weights);
    // The kernels still hold their values at the anchor, which is the mode to within the tolerance.
    double[] at = finder.gaussian() ? mode : point.anchor;
    kernels.latentThirdAgainst(at, weights, work);
    Vectors.add(gradient, -1, work, gradient);
    factor.solve(gradient, solved);
    Arrays.fill(solved, latents, dimension, 0);
    kernels.hessianTimes(at, solved, work);
    for (int i = latents; i < dimension; i++) {
      gradient[i] -= work[i];
    }
  }
}
