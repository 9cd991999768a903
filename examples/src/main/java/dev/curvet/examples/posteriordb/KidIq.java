package dev.curvet.examples.posteriordb;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.normal;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;

/** A regression of children's test scores on their mothers' IQ, with flat coefficients. */
public final class KidIq {
  private KidIq() {}

  /** Returns the model for {@code N} values of {@code kid_score} and {@code mom_iq}. */
  public static Model model(Data data) {
    int n = data.count("N", data.length("kid_score"));
    double[] score = data.vector("kid_score", n);
    double[] iq = data.vector("mom_iq", n);
    return Model.define(
        m -> {
          Reals beta = m.parameter("beta", 2);
          Real sigma = m.parameter("sigma", positive());
          m.add(sigma, cauchy(0, 2.5));
          m.observe(
              "kid_score", score, i -> normal(beta.get(0).plus(beta.get(1).times(iq[i])), sigma));
        });
  }
}
