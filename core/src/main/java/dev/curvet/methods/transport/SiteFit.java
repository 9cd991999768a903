package dev.curvet.methods.transport;

import dev.curvet.laplace.Layer;
import dev.curvet.laplace.Sites;
import java.util.Arrays;
import java.util.List;

/**
 * Learns a layer's sites, by regressing the data's share of each gradient on the coordinate's
 * effect. The slope is the information in the directions in which the effect really varies. That is
 * far below the Hessian's diagonal where other variables can make up for it.
 */
final class SiteFit {
  /** A site keeps this share of its effect's precision, so that an intrinsic prior stays proper. */
  private static final double FLOOR = 0.01;

  /** Draws of warm-up are correlated, which makes a slope's variance about this much larger. */
  private static final double INFLATION = 2;

  private static final int POOLING_STEPS = 30;

  /** One coordinate's weighted least squares, of y on s (c − m) and s. */
  private static final class Regression {
    double weight;
    double centre;
    double level;
    double spread;
    double product;
    double squaredErrors;

    /** Updates the weighted means and co-moments, as Welford does. */
    void add(double effect, double slope, double force) {
      double more = slope * slope;
      if (more > 0) {
        weight += more;
        double deviation = effect - centre;
        centre += more / weight * deviation;
        level += (slope * force - more * level) / weight;
        spread += more * deviation * (effect - centre);
        product += deviation * (slope * force - more * level);
      }
    }

    void addError(double effect, double slope, double force) {
      double residual = force - slope * (level - precision() * (effect - centre));
      squaredErrors += Math.pow(residual * slope * (effect - centre), 2);
    }

    double precision() {
      return -product / spread;
    }

    /** Returns the variance of the precision, by the sandwich formula. */
    double variance() {
      return INFLATION * squaredErrors / spread / spread;
    }

    boolean isKnown() {
      return Double.isFinite(precision() + variance() + level);
    }
  }

  private SiteFit() {}

  /** Returns the sites that fit draws and their gradients, both in the model's own coordinates. */
  static Sites of(Layer layer, List<double[]> draws, List<double[]> gradients) {
    var fits = new Regression[layer.size];
    Arrays.setAll(fits, _ -> new Regression());
    for (boolean errors : new boolean[] {false, true}) {
      for (int n = 0; n < draws.size(); n++) {
        Layer.Reading prior = layer.read(draws.get(n));
        for (int i = 0; i < fits.length; i++) {
          double force = gradients.get(n)[layer.first + i] - prior.forces()[i];
          if (errors) {
            fits[i].addError(prior.effects()[i], prior.slopes()[i], force);
          } else {
            fits[i].add(prior.effects()[i], prior.slopes()[i], force);
          }
        }
      }
    }
    Sites old = layer.sites;
    var sites =
        new Sites(
            old.precisions().clone(), old.centres().clone(), old.slopes().clone(), old.order());
    Pool pool =
        pool(Arrays.stream(fits).filter(fit -> fit.isKnown() && fit.variance() > 0).toList());
    for (int i = 0; i < fits.length; i++) {
      Regression fit = fits[i];
      if (fit.isKnown()) {
        // The floor never raises a site: a chain that hardly moved would be held there.
        double floor = Math.min(old.precisions()[i], FLOOR * fit.weight / fit.spread);
        sites.precisions()[i] = Math.max(floor, pool.shrink(fit));
        sites.centres()[i] = fit.centre;
        sites.slopes()[i] = fit.level;
      }
    }
    return sites;
  }

  /** The mean and the variance of the true precisions. */
  private record Pool(double mean, double variance) {
    double shrink(Regression fit) {
      double shrunk = mean + variance / (variance + fit.variance()) * (fit.precision() - mean);
      return Double.isFinite(shrunk) ? shrunk : fit.precision();
    }
  }

  /** Raises the variance until chance explains the rest of the scatter, as Paule and Mandel do. */
  private static Pool pool(List<Regression> fits) {
    double mean = Double.NaN;
    double variance = 0;
    for (int step = 0; step < POOLING_STEPS; step++) {
      double total = 0;
      double sum = 0;
      for (Regression fit : fits) {
        total += 1 / (fit.variance() + variance);
        sum += fit.precision() / (fit.variance() + variance);
      }
      mean = sum / total;
      double scatter = 0;
      double fall = 0;
      for (Regression fit : fits) {
        double share = Math.pow(fit.precision() - mean, 2) / (fit.variance() + variance);
        scatter += share;
        fall += share / (fit.variance() + variance);
      }
      if (!(scatter > fits.size())) {
        break;
      }
      // Newton's step on the reciprocal of the scatter, which is nearly linear.
      variance += (scatter - fits.size()) / fall * scatter / fits.size();
    }
    return new Pool(mean, variance);
  }
}
