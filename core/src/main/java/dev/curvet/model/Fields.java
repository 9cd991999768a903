package dev.curvet.model;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Functions.square;

import dev.curvet.areas.Precision;
import dev.curvet.model.laws.Checker;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Combination;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.sparse.Pattern;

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
    var family = new Checker("autoregressive");
    Real mu = new Real(family.finite("mean", Real.unwrap(mean)));
    int order = coefficients.length();
    // Levinson's recursion, backwards: the best predictor from p values, and its error.
    var predictor = new Reals[order + 1];
    var error = new Real[order + 1];
    predictor[order] = coefficients;
    error[order] = new Real(family.scale("sd", Real.unwrap(sd)));
    for (int p = order; p > 0; p--) {
      Reals longer = predictor[p];
      int last = p - 1;
      Real partial = longer.get(last);
      Real unexplained = oneMinus(square(partial));
      if (unexplained.scalar.value() <= 0) {
        throw Checks.bad("the autoregression is not stationary: see its coefficient %d", p);
      }
      predictor[last] =
          Reals.generate(
              last,
              k -> longer.get(k).plus(partial.times(longer.get(last - 1 - k))).div(unexplained));
      error[last] = error[p].div(sqrt(unexplained));
    }
    Reals curvature = Reals.of(error).map(Fields::curvature);
    return new VectorDistribution(
        "autoregressive",
        -1,
        (x, terms) -> {
          Reals centred = mu.scalar.is(0) ? x : x.map(value -> value.minus(mu));
          for (int t = 0; t < x.length(); t++) {
            int p = Math.min(t, order);
            Real residual = centred.get(t);
            for (int k = 0; k < p; k++) {
              residual = residual.minus(predictor[p].get(k).times(centred.get(t - 1 - k)));
            }
            terms.accept(square(residual).times(curvature.get(p)));
          }
          for (int p = 0; p <= order && p < x.length(); p++) {
            terms.accept(logNormaliser(error[p], p < order ? 1 : x.length() - order));
          }
        });
  }

  /** A random walk: first differences are normal(0, sd). */
  public static VectorDistribution randomWalk(Number sd) {
    return differences("randomWalk", new double[] {-1, 1}, sd);
  }

  /** A random walk of order 2: second differences are normal(0, sd). The slope is free too. */
  public static VectorDistribution randomWalk2(Number sd) {
    return differences("randomWalk2", new double[] {1, -2, 1}, sd);
  }

  private static VectorDistribution differences(String name, double[] stencil, Number sd) {
    Distribution step = normal(0, new Real(new Checker(name).scale("sd", Real.unwrap(sd))));
    return new VectorDistribution(
        name,
        -1,
        (x, terms) -> {
          for (int end = stencil.length; end <= x.length(); end++) {
            terms.accept(step.logDensity(dot(stencil, x.slice(end - stencil.length, end))));
          }
        });
  }

  /**
   * The intrinsic conditional autoregression: the density is proportional to exp(−Σ (x[i] − x[j])²
   * / (2 sd²)), summed over pairs of neighbours. An area with no neighbour is normal(0, sd). The
   * normalising constant is complete but for a factor that depends on the graph alone.
   */
  public static VectorDistribution icar(Neighbours graph, Number sd) {
    Real scale = new Real(new Checker("icar").scale("sd", Real.unwrap(sd)));
    Real curvature = curvature(scale);
    return new VectorDistribution(
        "icar",
        graph.size(),
        (x, terms) -> {
          graph.adjacency.forEachEdge(
              (i, j) ->
                  terms.accept(
                      square(new Real(Combination.difference(x.get(i).scalar, x.get(j).scalar)))
                          .times(curvature)));
          for (int i = 0; i < x.length(); i++) {
            if (graph.adjacency.degree(i) == 0) {
              terms.accept(normal(0, scale).logDensity(x.get(i)));
            }
          }
          terms.accept(logNormaliser(scale, graph.size() - graph.componentCount()));
        });
  }

  /**
   * Declares the BYM2 effect of Riebler and others, and returns it: sd (√(1 − rho) theta + √(rho /
   * s) phi), where s is {@link Neighbours#scalingFactors}. The latents are {@code name_theta},
   * which is standard normal, and {@code name_phi}, an ICAR that sums to zero on each component.
   *
   * @param rho the share of the variance that is spatial
   */
  public static Reals bym2(ModelBuilder m, String name, Neighbours graph, Number sd, Number rho) {
    var family = new Checker("bym2");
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
    Real sd = new Real(new Checker("gaussianField").scale("scale", Real.unwrap(scale)));
    double[] q = values.clone();
    double logDeterminant = Precision.logDeterminant(pattern, q);
    Real weight = new Real(Logs.inverseSquare(sd.scalar));
    return new VectorDistribution(
        "gaussianField",
        pattern.size(),
        (x, terms) -> {
          for (int k = 0; k < q.length; k++) {
            int i = pattern.row(k);
            int j = pattern.column(k);
            terms.accept(x.get(i).times(x.get(j)).times(i == j ? -q[k] / 2 : -q[k]).times(weight));
          }
          terms.accept(logNormaliser(sd, x.length()).plus(logDeterminant / 2));
        });
  }

  private static Real curvature(Real sd) {
    return new Real(Logs.inverseSquare(sd.scalar)).times(-0.5);
  }

  private static Real logNormaliser(Real sd, int rank) {
    return Functions.log(sd).plus(Maths.LOG_SQRT_2PI).times(-rank);
  }
}
