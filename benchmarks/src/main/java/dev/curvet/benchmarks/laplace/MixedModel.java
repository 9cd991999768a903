package dev.curvet.benchmarks.laplace;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.dot;

import dev.curvet.model.Data;
import dev.curvet.model.Factor;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.List;

/** Crossed intercepts beside a design. The command compiles this file, as it would a user's. */
public final class MixedModel {
  private MixedModel() {}

  /** Takes y, x1..., g1..., and a family: 1 for Gaussian, 2 for Bernoulli, and 3 for Poisson. */
  public static Model model(Data data) {
    List<double[]> columns = named(data, "x").stream().map(data::vector).toList();
    int family = data.count("family");
    return Model.define(
        m -> {
          Reals b = m.parameter("b", columns.size());
          m.add(b, normal(0, 20));
          Real[] eta = new Real[data.length("y")];
          Arrays.setAll(eta, i -> dot(columns.stream().mapToDouble(x -> x[i]).toArray(), b));
          for (String name : named(data, "g")) {
            Factor group = data.factor(name);
            Real sd = m.parameter(name.replace("g", "sd"), positive());
            Reals effect = m.latent(name.replace("g", "u"), group);
            m.add(sd, studentT(3, 0, 2.5));
            m.add(effect, normal(0, sd));
            Arrays.setAll(eta, i -> eta[i].plus(effect.get(group.index(i))));
          }
          if (family == 1) {
            Real sigma = m.parameter("sigma", positive());
            m.add(sigma, studentT(3, 0, 2.5));
            m.observe("y", data.vector("y"), i -> normal(eta[i], sigma));
          } else {
            m.observe(
                "y",
                data.counts("y"),
                i -> family == 2 ? bernoulliLogit(eta[i]) : poissonLog(eta[i]));
          }
        });
  }

  private static List<String> named(Data data, String prefix) {
    return data.names().stream().filter(name -> name.startsWith(prefix)).toList();
  }
}
