package dev.curvet.sampling;

import dev.curvet.draws.Finding;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Streams;
import dev.curvet.sparse.Backend;
import dev.curvet.start.Approximation;
import dev.curvet.start.Survey;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Laplace approximation of a posterior: the latents are integrated out around their conditional
 * mode, and the parameters are then taken as Gaussian around the mode of what remains.
 *
 * <p>It is exact for a linear Gaussian model, and otherwise a quick approximation of unknown error.
 * Means and variances refer to the target's unconstrained coordinates, such as the logarithm of a
 * positive parameter; {@link #values} gives the mode in the model's own variables.
 */
public final class Laplace {
  /** Each iteration of the search decomposes a dense matrix of this size. */
  private static final int MAX_PARAMETERS = 1000;

  private final List<String> coordinates;
  private final int latentCount;
  private final double[] mode;
  private final double[] values;
  private final double[][] covariance;
  private final double[] latentVariances;
  private final double logEvidence;
  private final List<String> warnings;

  private Laplace(Target target, Backend backend) {
    var problem = new AnalysedTarget(target, backend);
    int size = target.dimension() - target.latentCount();
    if (size > MAX_PARAMETERS) {
      throw new IllegalArgumentException(
          "the Laplace approximation takes at most "
              + MAX_PARAMETERS
              + " parameters, and the model has "
              + size
              + ": declare its effects and states as latents");
    }
    Kernels kernels = problem.newKernels();
    var random = Streams.of(0, 0, 0);
    Approximation found =
        Approximation.find(new ChainContext(problem, Settings.FREE, kernels), random)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "the Laplace approximation found no mode: the posterior may be improper, or"
                            + " a funnel whose narrow variables should be declared as latents"));
    coordinates = target.coordinates();
    latentCount = target.latentCount();
    mode = found.mode().anchor();
    values = new double[target.columns().size()];
    kernels.record(mode, values);

    covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] = found.mode().frame().covariance(i, j);
      }
    }
    latentVariances = found.latentVariances();
    logEvidence = found.mode().logEvidence();
    warnings = doubts(found.survey());
    for (String warning : warnings) {
      System.getLogger("dev.curvet").log(System.Logger.Level.WARNING, warning);
    }
  }

  private List<String> doubts(Survey survey) {
    List<String> doubts = new ArrayList<>();
    if (survey.modes().size() > 1) {
      int differing = survey.modes().getFirst().furthest(survey.modes().get(1).anchor());
      doubts.add(oneOfSeveral("The parameters have more than one mode", differing));
    }
    if (!survey.divides().isEmpty()) {
      doubts.add(
          oneOfSeveral(
              "The latents have more than one mode given the parameters",
              survey.divides().getFirst().latent()));
    }
    survey.findings().stream()
        .filter(finding -> finding.kind() == Finding.Kind.IMPROPER)
        .forEach(finding -> doubts.add(finding.message()));
    return List.copyOf(doubts);
  }

  private String oneOfSeveral(String what, int differing) {
    return what
        + " ("
        + coordinates.get(differing)
        + " differs most), and the approximation covers only one. Sample instead.";
  }

  /**
   * Computes the approximation. The same target always gives the same result.
   *
   * @throws IllegalArgumentException if there are more than 1,000 parameters
   * @throws IllegalStateException if the parameters' marginal density has no mode that can be found
   */
  public static Laplace of(Target target) {
    return of(target, Backend.AUTO);
  }

  /** Computes the approximation, with the given back end for the symbolic analysis. */
  public static Laplace of(Target target, Backend backend) {
    return new Laplace(target, backend);
  }

  /** Returns the names of the parameters' coordinates. */
  public List<String> parameters() {
    return coordinates.subList(latentCount, coordinates.size());
  }

  /** Returns the mode of the parameters' marginal density. */
  public double[] parameterMode() {
    return Arrays.copyOfRange(mode, latentCount, mode.length);
  }

  /** Returns the inverse of that density's negative log Hessian at its mode. */
  public double[][] parameterCovariance() {
    return Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the names of the latents' coordinates. */
  public List<String> latents() {
    return coordinates.subList(0, latentCount);
  }

  /** Returns the latents' means: their mode, given the parameters' mode. */
  public double[] latentMeans() {
    return Arrays.copyOf(mode, latentCount);
  }

  /** Returns the latents' marginal variances, with the parameters' uncertainty to first order. */
  public double[] latentVariances() {
    return latentVariances.clone();
  }

  /** Returns the value of each of {@link Target#columns} at the mode. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns the log of the integral of the density over all variables. This is the log marginal
   * likelihood if every prior is proper and normalised over its variable's range.
   */
  public double logEvidence() {
    return logEvidence;
  }

  /** Returns each reason that was found to doubt the result. They are logged too. */
  public List<String> warnings() {
    return warnings;
  }
}
