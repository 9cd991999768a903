package dev.curvet.model;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sqrt;

import dev.curvet.fields.Autoregression;
import dev.curvet.fields.Field;
import dev.curvet.fields.FieldLaw;
import dev.curvet.fields.IntrinsicCar;
import dev.curvet.fields.Matern;
import dev.curvet.fields.ProperCar;
import dev.curvet.fields.Separable;
import dev.curvet.fields.SparseLogDeterminant;
import dev.curvet.fields.Stencil;
import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.sparse.Pattern;
import java.util.Arrays;

/**
 * Gaussian priors with a sparse precision matrix, for long vectors of latents, for static import.
 *
 * <p>Random walks and the ICAR are intrinsic: they say nothing of the vector's level. Let the data
 * fix it, or constrain the vector with {@link Constraints#sumToZero}.
 */
public final class Fields {
  private Fields() {}

  /** {@link #autoregressive} of order 1: x[t] − mean = phi (x[t − 1] − mean) + noise. */
  public static VectorDistribution ar1(Number mean, Number phi, Number sd) {
    return autoregressive(mean, Reals.of(phi), sd);
  }

  /**
   * A stationary autoregression: x[t] − mean = Σ coefficients[k] (x[t − 1 − k] − mean) + noise with
   * standard deviation {@code sd}. The first values have their stationary distribution, so the
   * density is zero where the coefficients allow none.
   */
  public static VectorDistribution autoregressive(Number mean, Reals coefficients, Number sd) {
    Scalar mu = new ArgumentChecker("autoregressive").finite("mean", Real.unwrap(mean));
    return of(
        "autoregressive",
        new Autoregression(mu, coefficients.tensor(), scale("autoregressive", "sd", sd)));
  }

  /** A random walk: first differences are normal(0, sd). */
  public static VectorDistribution randomWalk(Number sd) {
    return windows("randomWalk", sd, -1, 1);
  }

  /** A random walk of order 2: second differences are normal(0, sd). The slope is free too. */
  public static VectorDistribution randomWalk2(Number sd) {
    return windows("randomWalk2", sd, 1, -2, 1);
  }

  /**
   * A seasonal pattern that may drift: every sum of {@code period} consecutive elements is
   * normal(0, sd). The first {@code period − 1} elements are free.
   */
  public static VectorDistribution seasonal(int period, Number sd) {
    if (period < 2) {
      throw Checks.bad("the period of seasonal is %d, but must be 2 or more", period);
    }
    double[] ones = new double[period];
    Arrays.fill(ones, 1);
    return windows("seasonal", sd, ones);
  }

  /**
   * The intrinsic conditional autoregression: the density is proportional to exp(−Σ (x[i] − x[j])²
   * / (2 sd²)), summed over pairs of neighbours. An area with no neighbour is normal(0, sd). The
   * normalising constant is complete but for a factor that depends on the graph alone.
   */
  public static VectorDistribution icar(Neighbours graph, Number sd) {
    return of("icar", new IntrinsicCar(graph.adjacency, scale("icar", "sd", sd)));
  }

  /**
   * The proper conditional autoregression: given the rest, an area with d neighbours is normal
   * around {@code rho} times their mean, with variance sd² / d. One with none is normal(0, sd).
   *
   * @param rho between −1 and 1
   */
  public static VectorDistribution car(Neighbours graph, Number rho, Number sd) {
    var family = new ArgumentChecker("car");
    Scalar share = family.finite("rho", Real.unwrap(rho));
    family.require(!(Math.abs(share.value()) >= 1), "rho", share, "between -1 and 1");
    return of("car", new ProperCar(graph.adjacency, share, scale("car", "sd", sd)));
  }

  /**
   * The Matérn field of smoothness 1, by its stochastic differential equation (Lindgren, Rue and
   * Lindström, 2011). Within a range of the mesh's boundary its variance is up to twice as large,
   * and in a corner more, so let the mesh reach beyond the data.
   *
   * @param range the distance at which the correlation has fallen to 0.14
   * @param sd the standard deviation at a node
   */
  public static VectorDistribution matern(Mesh mesh, Number range, Number sd) {
    return of(
        "matern",
        new Matern(mesh.laplacian, scale("matern", "range", range), scale("matern", "sd", sd)));
  }

  /**
   * A field over space and time whose precision is the Kronecker product of theirs. Place i at time
   * t is element {@code i + places * t}. The two scales multiply, so fix one of them.
   *
   * @param space like {@code time}, any field of this class with mean 0 but {@code gaussianField}
   */
  public static VectorDistribution spaceTime(
      VectorDistribution space, int places, VectorDistribution time, int times) {
    return of(
        "spaceTime", new Separable(factor(space, places), places, factor(time, times), times));
  }

  /**
   * Declares the BYM2 effect of Riebler and others, and returns it: sd (√(1 − rho) theta + √(rho /
   * s) phi), where s is {@link Neighbours#scalingFactors}. The latents are {@code name_theta},
   * which is standard normal, and {@code name_phi}, an ICAR that sums to zero on each component.
   *
   * @param rho the share of the variance that is spatial
   */
  public static Reals bym2(ModelBuilder m, String name, Neighbours graph, Number sd, Number rho) {
    var family = new ArgumentChecker("bym2");
    Real scale = new Real(family.positive("sd", Real.unwrap(sd)));
    Real share = new Real(family.probability("rho", Real.unwrap(rho)));
    Reals theta = m.latent(name + "_theta", graph.size());
    Reals phi = m.latent(name + "_phi", graph.size(), Constraints.sumToZero(graph));
    m.add(theta, normal(0, 1));
    m.add(phi, icar(graph, 1));
    m.addLogDensity(new Real(family.guards()));
    Real local = scale.times(sqrt(oneMinus(share)));
    Real spatial = scale.times(sqrt(share));
    double[] scaling = graph.scalingFactors();
    return Reals.generate(
        graph.size(),
        i -> local.times(theta.get(i)).plus(spatial.times(phi.get(i).div(Math.sqrt(scaling[i])))));
  }

  /**
   * The normal distribution with mean 0 and precision Q / scale², for a given positive definite Q.
   *
   * @param values the entries of Q, in the pattern's order
   */
  public static VectorDistribution gaussianField(Pattern pattern, double[] values, Number scale) {
    Scalar sd = scale("gaussianField", "scale", scale);
    return byEntries(pattern, Reals.of(values).tensor(), sd);
  }

  /**
   * The normal distribution with mean 0 and a sparse precision Q that may depend on parameters.
   * Where Q is not positive definite the density is zero.
   *
   * @param values the entries of Q, in the pattern's order
   */
  public static VectorDistribution gaussianField(Pattern pattern, Reals values) {
    return byEntries(pattern, values.tensor(), Scalar.ONE);
  }

  private static VectorDistribution byEntries(Pattern pattern, Tensor q, Scalar sd) {
    Scalar logDeterminant = SparseLogDeterminant.of(pattern, q);
    Scalar weight = Logs.inverseSquare(sd);
    return new VectorDistribution(
        Joint.of(
            "gaussianField",
            pattern.size(),
            (x, terms) -> {
              for (int k = 0; k < q.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                terms.accept(
                    x.get(i)
                        .times(x.get(j))
                        .times(q.get(k).times(i == j ? -0.5 : -1))
                        .times(weight));
              }
              Scalar each = Maths.log(sd).plus(Maths.LOG_SQRT_2PI);
              terms.accept(logDeterminant.times(0.5).minus(each.times(x.size())));
            }));
  }

  private static Field factor(VectorDistribution distribution, int length) {
    if (!(distribution.law instanceof FieldLaw law) || !law.field.isCentred()) {
      throw Checks.bad(
          "spaceTime takes fields with mean 0, such as ar1, icar or matern, and not this %s",
          distribution);
    }
    if (length < 1 || (law.size() >= 0 && law.size() != length)) {
      throw Checks.bad("in spaceTime, %s cannot have %d elements", distribution, length);
    }
    return law.field;
  }

  private static VectorDistribution windows(String name, Number sd, double... weights) {
    return of(name, new Stencil(scale(name, "sd", sd), weights));
  }

  private static VectorDistribution of(String name, Field field) {
    return new VectorDistribution(FieldLaw.of(name, field));
  }

  private static Scalar scale(String name, String role, Number value) {
    return new ArgumentChecker(name).scale(role, Real.unwrap(value));
  }
}
