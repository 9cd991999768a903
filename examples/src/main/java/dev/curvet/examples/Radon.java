package dev.curvet.examples;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;

import dev.curvet.model.Data;
import dev.curvet.model.Factor;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Radon in homes: a regression with an intercept for each county. */
public final class Radon {
  private Radon() {}

  /** Returns the model for {@code N} homes in {@code J} counties, numbered or named. */
  public static Model model(Data data) {
    int n = data.count("N", data.length("log_radon"));
    Factor named = data.isText("county_idx") ? data.factor("county_idx") : null;
    int counties =
        named != null
            ? named.levels().size()
            : data.count("J", Arrays.stream(data.counts("county_idx")).max().orElse(0));
    int[] county =
        named != null
            ? IntStream.range(0, n).map(named::index).toArray()
            : data.indices("county_idx", n, counties);
    double[] uranium = data.vector("log_uppm", n);
    double[] floor = data.vector("floor_measure", n);
    double[] logRadon = data.vector("log_radon", n);
    return Model.define(
        m -> {
          Reals alpha = named != null ? m.latent("alpha", named) : m.latent("alpha", counties);
          Reals beta = m.parameter("beta", 2);
          Real muAlpha = m.parameter("mu_alpha");
          Real sigmaAlpha = m.parameter("sigma_alpha", positive());
          Real sigmaY = m.parameter("sigma_y", positive());
          m.add(muAlpha, normal(0, 10));
          m.add(beta, normal(0, 10));
          m.add(sigmaAlpha, normal(0, 1));
          m.add(sigmaY, normal(0, 1));
          m.add(alpha, normal(muAlpha, sigmaAlpha));
          m.observe(
              "log_radon",
              logRadon,
              i -> {
                double[] predictors = {uranium[i], floor[i]};
                return normal(alpha.get(county[i]).plus(dot(predictors, beta)), sigmaY);
              });
        });
  }
}
