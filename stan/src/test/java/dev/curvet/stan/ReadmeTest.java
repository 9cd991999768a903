package dev.curvet.stan;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Functions.exp;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReadmeTest {
  @Test
  void itsStanProgramIsItsJavaModel() throws IOException {
    String text =
        Files.readString(Path.of("../README.md")).split("```stan", 2)[1].split("```", 2)[0];
    double[] y = {0.3, -1, 2, 0.1};
    Model model =
        Model.define(
            m -> {
              Reals x = m.parameter("x", y.length);
              Real mu = m.parameter("mu");
              Real phi = m.parameter("phi", between(-1, 1));
              Real sigma = m.parameter("sigma", positive());
              m.add(mu, normal(0, 10));
              m.add(sigma, normal(0, 1));
              m.add(x, ar1(mu, phi, sigma));
              m.observe("y", y, t -> normal(0, exp(x.get(t).div(2))));
            });
    Programs.assertDensity(
        StanProgram.parse(text).target(Data.builder().put("T", y.length).put("y", y).build()),
        x -> Programs.logDensity(model, x));
  }
}
