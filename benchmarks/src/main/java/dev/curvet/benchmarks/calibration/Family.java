package dev.curvet.benchmarks.calibration;

import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** A kind of model. Its simulation and its likelihood are plain Java, and use nothing of Curvet. */
interface Family {
  List<Family> ALL =
      List.of(
          Hierarchy.GAUSSIAN,
          Hierarchy.POISSON,
          Hierarchy.BINARY,
          new Volatility(),
          Hierarchy.STUDENT,
          new NormalMixture());

  /**
   * One of the few parameters over which {@link Quadrature} integrates.
   *
   * @param nodes enough that they lie closer than the parameter's narrowest posterior is wide
   */
  record Parameter(String name, ContinuousDistribution prior, int nodes) {}

  /** The likelihood with the latents integrated out, and the means of those that it can give. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Integrated(double logLikelihood, double... latentMeans) {}

  /** Simulated data, and the latents behind them. */
  interface DataSet {
    /** Returns the true values of {@code x.1}, {@code x.2} and so on. */
    double[] latents();

    /** Defines the model, and returns a positive parameter on which to plant a bias. */
    Real define(ModelBuilder m);

    /** Returns the log likelihood, up to a constant. */
    double logLikelihood(double[] parameters, double[] latents);

    /** Fixes all parameters but the last, so that the work on them is done once. */
    DoubleFunction<Integrated> given(double[] parameters);
  }

  String label();

  List<Parameter> parameters();

  DataSet simulate(double[] parameters, UniformRandomProvider random);
}
