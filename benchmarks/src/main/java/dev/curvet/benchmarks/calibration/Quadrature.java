package dev.curvet.benchmarks.calibration;

import dev.curvet.benchmarks.calibration.Family.DataSet;
import dev.curvet.benchmarks.calibration.Family.Integrated;
import dev.curvet.benchmarks.calibration.Family.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A posterior's moments, by the trapezoid rule over each parameter's normal score under its prior.
 * The integrand is smooth and vanishes at the ends, so the error falls faster than any power of the
 * spacing.
 */
final class Quadrature {
  /** The prior leaves under 1e-5 of its mass outside a ball of this radius. */
  private static final double RADIUS = 5.2;

  private final DataSet data;
  private final double[][] scores;
  private final double[][] values;
  private final double[] point;

  /** For each parameter, the weighted sums of its powers 0 to 4. */
  private final double[][] sums;

  private double[] latentSums = {};
  private double mass;

  Quadrature(List<Parameter> parameters, DataSet data) {
    this.data = data;
    int size = parameters.size();
    scores = new double[size][];
    values = new double[size][];
    var standard = NormalDistribution.of(0, 1);
    for (int p = 0; p < size; p++) {
      Parameter parameter = parameters.get(p);
      scores[p] = new double[parameter.nodes()];
      Arrays.setAll(scores[p], k -> RADIUS * ((2 * k + 1.0) / parameter.nodes() - 1));
      values[p] =
          Arrays.stream(scores[p])
              .map(
                  z ->
                      parameter
                          .prior()
                          .inverseCumulativeProbability(standard.cumulativeProbability(z)))
              .toArray();
    }
    point = new double[size];
    sums = new double[size][5];
    integrate(0, 0);
  }

  double mean(int parameter) {
    return sums[parameter][1] / mass;
  }

  double variance(int parameter) {
    return sums[parameter][2] / mass - mean(parameter) * mean(parameter);
  }

  /** Returns the standard deviation of a parameter's squared distance from its mean. */
  double sdOfSquare(int parameter) {
    double[] s = sums[parameter];
    double m = mean(parameter);
    double fourth = (s[4] - m * (4 * s[3] - m * (6 * s[2] - 3 * m * s[1]))) / mass;
    return Math.sqrt(fourth - variance(parameter) * variance(parameter));
  }

  double[] latentMeans() {
    return Arrays.stream(latentSums).map(sum -> sum / mass).toArray();
  }

  private void integrate(int axis, double squaredRadius) {
    DoubleFunction<Integrated> last = axis == point.length - 1 ? data.given(point) : null;
    for (int k = 0; k < scores[axis].length; k++) {
      double squared = squaredRadius + scores[axis][k] * scores[axis][k];
      point[axis] = values[axis][k];
      if (squared < RADIUS * RADIUS && last == null) {
        integrate(axis + 1, squared);
      } else if (squared < RADIUS * RADIUS && last != null) {
        add(last.apply(point[axis]), -squared / 2);
      }
    }
  }

  private void add(Integrated node, double logPrior) {
    double weight = Math.exp(node.logLikelihood() + logPrior);
    if (weight == 0) {
      return;
    }
    mass += weight;
    for (int p = 0; p < point.length; p++) {
      double term = weight;
      for (int power = 0; power < sums[p].length; power++) {
        sums[p][power] += term;
        term *= point[p];
      }
    }
    if (latentSums.length < node.latentMeans().length) {
      latentSums = new double[node.latentMeans().length];
    }
    for (int j = 0; j < latentSums.length; j++) {
      latentSums[j] += weight * node.latentMeans()[j];
    }
  }
}
