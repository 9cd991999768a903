package dev.curvet.laplace;

import dev.curvet.dynamics.Shift;
import dev.curvet.problem.ChainContext;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.target.internal.OuterBlock;
import java.util.Arrays;

/**
 * The map h = ĥ(φ) + R(φ)⁻ᵀ u of an outer block, where φ is all that follows it. The block's prior
 * times its {@link Sites} is a Gaussian, with mean ĥ and precision R Rᵀ (compare Kleppe, arXiv
 * 1806.02068). Weak sites make it the non-centred form, and strong ones the centred. Any sites give
 * the exact posterior. Methods work in place, on vectors over all coordinates.
 */
public final class Layer {
  public final int first;
  public final int size;
  public final Sites sites;

  private final OuterBlock block;
  private final Kernels kernels;
  private final Plan plan;
  private final LdlFactor factor;
  private final Shift shift;

  /** The number of coordinates in the block and after it. The sites follow them in the prior. */
  private final int span;

  private final double[] mean;
  private final double[] white;
  private final double[] offset;
  private final double[] gradient;
  private final double[] solved;
  private final double[] work;
  private final double[] values;
  private final double[] weights;
  private boolean definite;

  Layer(OuterBlock block, Sites learned) {
    this.block = block;
    first = block.first();
    size = block.size();
    kernels = (Kernels) block.prior().evaluators().get();
    Pattern pattern = block.prior().pattern().get();
    plan =
        learned.order().length == 0
            ? Plan.of(pattern, size, new int[0], Backend.JAVA)
            : Plan.withOrder(pattern, size, 0, learned.order());
    factor = plan.newFactor();
    shift = new Shift(pattern, size);
    sites = new Sites(learned.precisions(), learned.centres(), learned.slopes(), plan.order());
    int length = pattern.size();
    span = length - 3 * size;
    mean = new double[length];
    System.arraycopy(sites.precisions(), 0, mean, span, size);
    System.arraycopy(sites.centres(), 0, mean, span + size, size);
    System.arraycopy(sites.slopes(), 0, mean, span + 2 * size, size);
    white = new double[size];
    offset = new double[size];
    gradient = new double[length];
    solved = new double[length];
    work = new double[length];
    values = new double[pattern.entryCount()];
    weights = new double[pattern.entryCount()];
  }

  /** Returns the layer of the same block with other sites. */
  public Layer with(Sites others) {
    return new Layer(block, others);
  }

  /** Moves a point, and the gradient of a log density there, from h to u. */
  public void carry(double[] x, double[] g) {
    invert(x);
    pullBack(g);
  }

  /** Replaces u by h, which is NaN where the prior has no finite Hessian. */
  void apply(double[] x) {
    System.arraycopy(x, first, white, 0, size);
    centreOn(x);
    factor.solveRootTransposed(white, offset);
    for (int i = 0; i < size; i++) {
      x[first + i] = definite ? mean[i] + offset[i] : Double.NaN;
    }
  }

  /** Replaces h by u. */
  void invert(double[] x) {
    centreOn(x);
    for (int i = 0; i < size; i++) {
      offset[i] = definite ? x[first + i] - mean[i] : Double.NaN;
    }
    factor.multiplyRootTransposed(offset, white);
    System.arraycopy(white, 0, x, first, size);
  }

  /**
   * Turns a gradient in (h, φ) into that of the log density in (u, φ), at the point that was last
   * applied or inverted, and returns the log Jacobian.
   */
  double pullBack(double[] g) {
    System.arraycopy(g, first, gradient, 0, size);
    factor.solveRoot(gradient, solved);
    for (int i = 0; i < size; i++) {
      g[first + i] = solved[i];
      solved[i] = -solved[i];
    }
    factor.transportAdjoint(white, offset, solved, weights);
    kernels.latentThirdAgainst(mean, weights, work);
    subtractWork(g);
    factor.solve(gradient, solved);
    kernels.hessianTimes(mean, solved, work);
    subtractWork(g);
    return -factor.logDeterminant() / 2;
  }

  /**
   * What each coordinate's site and prior do at a point.
   *
   * @param effects each c
   * @param slopes the derivative of each c in its coordinate
   * @param forces the gradient of the log prior, without the sites
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Reading(double[] effects, double[] slopes, double[] forces) {}

  /** Reads the prior at a point in the model's own h. */
  public Reading read(double[] x) {
    double[] at = mean.clone();
    System.arraycopy(x, first, at, 0, span);
    Arrays.fill(at, span, at.length, 0);
    kernels.logDensity(at, work);
    double[] forces = Arrays.copyOf(work, size);
    double[] effects = Arrays.copyOfRange(work, span + 2 * size, work.length);
    double[] everySlope = new double[at.length];
    Arrays.fill(everySlope, span + 2 * size, at.length, -1);
    kernels.hessianTimes(at, everySlope, work);
    return new Reading(effects, Arrays.copyOf(work, size), forces);
  }

  /** Returns the counted nanoseconds that it adds to a step. */
  double cost() {
    return kernels.cost(Call.LATENT_NEWTON)
        + kernels.cost(Call.LATENT_THIRD_AGAINST)
        + kernels.cost(Call.HESSIAN_TIMES)
        + 3 * ChainContext.factorCost(plan)
        + 4 * ChainContext.solveCost(plan);
  }

  /** One Newton step from zero is exact, and depends on φ alone. */
  private void centreOn(double[] x) {
    Arrays.fill(mean, 0, size, 0);
    System.arraycopy(x, first + size, mean, size, span - size);
    kernels.latentNewton(mean, gradient, values);
    // Any factor gives an exact map, so an indefinite prior must not cut this φ out.
    definite = factor.factor(values, Shift.NONE) < 0 || shift.factor(factor, values);
    factor.solve(gradient, mean);
  }

  private void subtractWork(double[] g) {
    for (int i = size; i < span; i++) {
      g[first + i] -= work[i];
    }
  }
}
