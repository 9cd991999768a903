package dev.curvet.examples;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.normal;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** Rubin's eight schools, in the centred form that gives other samplers a funnel. */
public final class EightSchools {
  private EightSchools() {}

/** Returns the model for {@code J} estimates {@code y} with standard errors {@code sigma}. */
public static Model model(Data data) {
int schools = data.count("J", data.length("y"));
double[] y = data.vector("y", schools);
double[] sigma = data.positives("sigma", schools);
return Model.define(m -> {
Reals theta = m.latent("theta", schools);
Real mu = m.parameter("mu");
Real tau = m.parameter("tau", positive());
m.add(mu, normal(0, 5));
m.add(tau, cauchy(0, 5));
m.add(theta, normal(mu, tau));
m.observe("y", y, j -> normal(theta.get(j), sigma[j]));
});}
}
