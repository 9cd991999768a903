package dev.curvet.examples;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.nearlySumToZero;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Fields.icar;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sqrt;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Neighbours;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;

/** Counts on a map, with the BYM2 mix of independent and spatially smooth effects. */
public final class Bym2 {
  private Bym2() {}

  /**
   * Returns the model for counts {@code y} with exposures {@code E} in {@code N} areas, of which
   * {@code node1[e]} and {@code node2[e]} are neighbours. Covariates {@code x} are optional, and
   * the {@code scaling_factor} is computed unless it is given for a connected map.
   */
  public static Model model(Data data) {
    int n = data.count("N", data.length("y"));
    int[] y = data.counts("y", n);
    double[] exposure = data.positives("E", n);
    double[][] x = data.has("x") ? covariates(data, n) : new double[n][0];
    int edges = data.count("N_edges", data.length("node1"));
    var map = Neighbours.of(n, data.indices("node1", edges, n), data.indices("node2", edges, n));
    double[] scaling = scaling(data, map);
    return Model.define(
        m -> {
          Real beta0 = m.parameter("beta0");
          Reals beta = m.parameter("beta", n == 0 ? 0 : x[0].length);
          Real sigma = m.parameter("sigma", positive());
          Real rho = m.parameter("rho", between(0, 1));
          Reals theta = m.latent("theta", n);
          Reals phi = m.latent("phi", n, nearlySumToZero(map, 0.001));

          m.add(beta0, normal(0, 1));
          m.add(beta, normal(0, 1));
          m.add(sigma, normal(0, 1));
          m.add(rho, beta(0.5, 0.5));
          m.add(theta, normal(0, 1));
          m.add(phi, icar(map, 1));
          Real local = sigma.times(sqrt(oneMinus(rho)));
          Real spatial = sigma.times(sqrt(rho));
          m.observe(
              "y",
              y,
              i -> {
                Real effect =
                    local.times(theta.get(i)).plus(spatial.times(phi.get(i).div(sqrt(scaling[i]))));
                return poissonLog(log(exposure[i]).plus(beta0).plus(dot(x[i], beta)).plus(effect));
              });
        });
  }

  private static double[][] covariates(Data data, int n) {
    double[][] x = data.matrix("x");
    return data.matrix("x", n, x.length == 0 ? 0 : x[0].length);
  }

  private static double[] scaling(Data data, Neighbours map) {
    if (!data.has("scaling_factor")) {
      return map.scalingFactors();
    }
    if (map.componentCount() > 1) {
      throw new IllegalArgumentException(
          "the map has "
              + map.componentCount()
              + " components, which cannot share one scaling_factor: leave it out to have theirs"
              + " computed");
    }
    double[] scaling = new double[map.size()];
    Arrays.fill(scaling, data.positives("scaling_factor", 1)[0]);
    return scaling;
  }
}
