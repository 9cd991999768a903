package dev.curvet.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Neighbours;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Sets each log density beside one computed here, at a random point, with Commons Statistics. */
@EnabledIfSystemProperty(named = "curvet.data", matches = ".+")
class PosteriorDbTest {
  private static final Path FOLDER = Path.of(System.getProperty("curvet.data", ""));
  private static final String NEW_YORK = "traffic_accident_nyc-bym2_offset_only";

  /** A model's values at a random point, and the expected log density as it is added up. */
  private static final class Case {
    final Data data;
    final Model model;
    final double[] row;
    final double actual;
    double expected;

    Case(String posterior) {
      this(posterior, Fixtures.data(FOLDER.resolve("posteriordb/" + posterior + "/data.json")));
    }

    Case(String name, Data data) {
      this.data = data;
      model = Examples.model(name, data);
      double[] x = new Random(1).doubles(model.dimension(), -0.5, 0.5).toArray();
      row = new double[model.columns().size()];
      model.newEvaluator().record(x, row);
      actual = Fixtures.density(model, x);
    }

    double[] all(String name) {
      return IntStream.range(0, row.length)
          .filter(k -> model.columns().get(k).split("\\.", -1)[0].equals(name))
          .mapToDouble(k -> row[k])
          .toArray();
    }

    double real(String name) {
      return all(name)[0];
    }

    /** Returns a positive variable, and adds its Jacobian. */
    double positive(String name) {
      expected += Arrays.stream(all(name)).map(Math::log).sum();
      return real(name);
    }

    /** Returns a variable between 0 and a bound, and adds its Jacobian. */
    double below(String name, double bound) {
      double x = real(name);
      expected += Math.log(x * (bound - x) / bound);
      return x;
    }

    void normal(double mean, double sd, double... values) {
      for (double value : values) {
        expected += Fixtures.normal(value, mean, sd);
      }
    }

    void verify() {
      assertThat(actual).isCloseTo(expected, within(1e-11 * Math.abs(expected)));
    }
  }

  @Test
  void arK() {
    var c = new Case("arK-arK");
    double sigma = c.positive("sigma");
    double[] beta = c.all("beta");
    double[] y = c.data.vector("y");
    c.normal(0, 10, c.real("alpha"));
    c.normal(0, 10, beta);
    c.expected += CauchyDistribution.of(0, 2.5).logDensity(sigma);
    for (int t = 5; t < 200; t++) {
      double mean = c.real("alpha");
      for (int k = 1; k <= 5; k++) {
        mean += beta[k - 1] * y[t - k];
      }
      c.normal(mean, sigma, y[t]);
    }
    c.verify();
  }

  @Test
  void diamonds() {
    var c = new Case("diamonds-diamonds");
    double sigma = c.positive("sigma");
    double intercept = c.real("Intercept");
    c.normal(0, 1, c.all("b"));
    c.expected +=
        TDistribution.of(3).logDensity((intercept - 8) / 10)
            + TDistribution.of(3).logDensity(sigma / 10)
            - Math.log(100);
    double[] fitted = fitted(c.data.matrix("X"), 1, c.all("b"));
    double centre = Arrays.stream(fitted).average().orElseThrow();
    double[] y = c.data.vector("Y");
    for (int i = 0; i < y.length; i++) {
      c.normal(intercept + fitted[i] - centre, sigma, y[i]);
    }
    c.verify();
  }

  @Test
  void eightSchools() {
    var c = new Case("eight_schools-eight_schools_noncentered");
    double tau = c.positive("tau");
    c.normal(0, 5, c.real("mu"));
    c.expected += CauchyDistribution.of(0, 5).logDensity(tau);
    c.normal(c.real("mu"), tau, c.all("theta"));
    for (int j = 0; j < 8; j++) {
      c.normal(c.all("theta")[j], c.data.vector("sigma")[j], c.data.vector("y")[j]);
    }
    c.verify();
    assertThat(c.model.columns()).startsWith("theta.1").endsWith("theta.8", "mu", "tau");
    assertThat(c.model.latentCount()).isEqualTo(8);
    assertThat(new Case("eight-schools", Data.empty()).actual).isEqualTo(c.actual);
  }

  @Test
  void garch() {
    var c = new Case("garch-garch11");
    double mu = c.real("mu");
    double alpha0 = c.positive("alpha0");
    double alpha1 = c.below("alpha1", 1);
    double beta1 = c.below("beta1", 1 - alpha1);
    double sd = 0.5;
    for (double y : c.data.vector("y")) {
      c.normal(mu, sd, y);
      sd = Math.sqrt(alpha0 + alpha1 * (y - mu) * (y - mu) + beta1 * sd * sd);
    }
    c.verify();
  }

  @Test
  void gaussianProcess() {
    var c = new Case("gp_pois_regr-gp_regr");
    double rho = c.positive("rho");
    double alpha = c.positive("alpha");
    double sigma = c.positive("sigma");
    c.expected += GammaDistribution.of(25, 0.25).logDensity(rho);
    c.normal(0, 2, alpha);
    c.normal(0, 1, sigma);
    double[] x = c.data.vector("x");
    var covariance = new DMatrixRMaj(11, 11);
    Arrays.setAll(
        covariance.data,
        k ->
            alpha * alpha * Math.exp(-Math.pow((x[k / 11] - x[k % 11]) / rho, 2) / 2)
                + (k % 12 == 0 ? sigma : 0));
    var y = new DMatrixRMaj(c.data.vector("y"));
    var solved = new DMatrixRMaj(11, 1);
    CommonOps_DDRM.solve(covariance, y, solved);
    c.expected -=
        (CommonOps_DDRM.dot(y, solved)
                + Math.log(CommonOps_DDRM.det(covariance))
                + 11 * Math.log(2 * Math.PI))
            / 2;
    c.verify();
  }

  @Test
  void kidIq() {
    var c = new Case("kidiq-kidscore_momiq");
    double sigma = c.positive("sigma");
    double[] beta = c.all("beta");
    double[] iq = c.data.vector("mom_iq");
    double[] score = c.data.vector("kid_score");
    c.expected += CauchyDistribution.of(0, 2.5).logDensity(sigma);
    for (int i = 0; i < iq.length; i++) {
      c.normal(beta[0] + beta[1] * iq[i], sigma, score[i]);
    }
    c.verify();
  }

  @Test
  void gaussianMixture() {
    var c = new Case("low_dim_gauss_mix-low_dim_gauss_mix");
    double[] mu = c.all("mu");
    var first = NormalDistribution.of(mu[0], c.positive("sigma"));
    var second = NormalDistribution.of(mu[1], c.all("sigma")[1]);
    double theta = c.below("theta", 1);
    c.normal(0, 2, mu);
    c.normal(0, 2, c.all("sigma"));
    c.expected += Math.log(mu[1] - mu[0]) + BetaDistribution.of(5, 5).logDensity(theta);
    for (double y : c.data.vector("y")) {
      c.expected += Math.log(theta * first.density(y) + (1 - theta) * second.density(y));
    }
    c.verify();
  }

  @Test
  void radon() {
    var c = new Case("radon_mn-radon_hierarchical_intercept_centered");
    double sigmaAlpha = c.positive("sigma_alpha");
    double sigmaY = c.positive("sigma_y");
    double[] alpha = c.all("alpha");
    double[] beta = c.all("beta");
    c.normal(0, 10, c.real("mu_alpha"), beta[0], beta[1]);
    c.normal(0, 1, sigmaAlpha, sigmaY);
    c.normal(c.real("mu_alpha"), sigmaAlpha, alpha);
    int[] county = c.data.counts("county_idx");
    double[] uranium = c.data.vector("log_uppm");
    double[] floor = c.data.vector("floor_measure");
    double[] y = c.data.vector("log_radon");
    for (int i = 0; i < y.length; i++) {
      c.normal(alpha[county[i] - 1] + beta[0] * uranium[i] + beta[1] * floor[i], sigmaY, y[i]);
    }
    c.verify();
    assertThat(c.model.latentCount()).isEqualTo(85);
  }

  @Test
  void linearRegression() {
    var c = new Case("sblrc-blr");
    double sigma = c.positive("sigma");
    c.normal(0, 10, c.all("beta"));
    c.normal(0, 10, sigma);
    double[] fitted = fitted(c.data.matrix("X"), 0, c.all("beta"));
    double[] y = c.data.vector("y");
    for (int i = 0; i < y.length; i++) {
      c.normal(fitted[i], sigma, y[i]);
    }
    c.verify();
  }

  @Test
  void bym2InScotland() {
    verifyBym2(new Case("bym2", Fixtures.data(FOLDER.resolve("scotland_lip.json"))));
  }

  @Test
  void bym2InNewYorkWithAFactorUnderThreePercentDense() {
    var c = new Case(NEW_YORK);
    verifyBym2(c);
    int d = c.model.dimension();
    Plan plan =
        Plan.of(
            c.model.hessianPattern(),
            d,
            IntStream.range(c.model.latentCount(), d).toArray(),
            Backend.JAVA);
    assertThat((double) plan.factorEntries()).isLessThan(0.03 * d * (d + 1) / 2);
  }

  @Test
  void scalingFactorsMatchThePublishedOnes() {
    for (String file : List.of("scotland_lip.json", "posteriordb/" + NEW_YORK + "/data.json")) {
      Data data = Fixtures.data(FOLDER.resolve(file));
      int n = data.count("N");
      int edges = data.count("N_edges");
      var map = Neighbours.of(n, data.indices("node1", edges, n), data.indices("node2", edges, n));
      assertThat(map.scalingFactors()[0]).isCloseTo(data.number("scaling_factor"), within(1e-4));
    }
  }

  private static double[] fitted(double[][] x, int skipped, double[] beta) {
    return Arrays.stream(x)
        .mapToDouble(
            row ->
                IntStream.range(0, beta.length).mapToDouble(j -> row[skipped + j] * beta[j]).sum())
        .toArray();
  }

  private static void verifyBym2(Case c) {
    double beta0 = c.real("beta0");
    double sigma = c.positive("sigma");
    double rho = c.below("rho", 1);
    double[] beta = c.all("beta");
    double[] theta = c.all("theta");
    double[] phi = c.all("phi");
    int n = phi.length;
    c.normal(0, 1, beta0, sigma);
    c.normal(0, 1, beta);
    c.normal(0, 1, theta);
    c.normal(0, 0.001 * n, Arrays.stream(phi).sum());
    c.expected +=
        BetaDistribution.of(0.5, 0.5).logDensity(rho) - (n - 1) * Math.log(2 * Math.PI) / 2;
    int[] first = c.data.counts("node1");
    int[] second = c.data.counts("node2");
    for (int e = 0; e < first.length; e++) {
      c.expected -= Math.pow(phi[first[e] - 1] - phi[second[e] - 1], 2) / 2;
    }
    double scaling = c.data.number("scaling_factor");
    double[] exposure = c.data.vector("E");
    int[] y = c.data.counts("y");
    for (int i = 0; i < n; i++) {
      double eta =
          beta0
              + sigma * (Math.sqrt(1 - rho) * theta[i] + Math.sqrt(rho / scaling) * phi[i])
              + (c.data.has("x") ? beta[0] * c.data.vector("x")[i] : 0);
      c.expected += PoissonDistribution.of(exposure[i] * Math.exp(eta)).logProbability(y[i]);
    }
    c.verify();
  }
}
