package dev.curvet.start;

import dev.curvet.dynamics.Point;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.ChainContext;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** The Laplace approximation at the heaviest mode, to the precision that a report needs. */
public final class Approximation {
  private final TransportMap map;
  private final Mode mode;
  private final Survey survey;

  private Approximation(TransportMap map, Mode mode, Survey survey) {
    this.map = map;
    this.mode = mode;
    this.survey = survey;
  }

  /** Returns the approximation; empty if there is no smooth mode to be found. */
  public static Optional<Approximation> find(ChainContext context, UniformRandomProvider random) {
    Survey survey = new ModeSearch(context, random, () -> {}).run();
    TransportMap map = TransportMap.of(context.problem(), context.kernels());
    var potential = new MarginalPotential(map, () -> {});
    if (survey.modes().isEmpty() || !potential.moveTo(survey.modes().getFirst().anchor())) {
      return Optional.empty();
    }
    var fit = new CurvatureFit(potential, survey.modes().getFirst().frame());
    if (!fit.polish()) {
      return Optional.empty();
    }
    Point base = potential.base();
    var mode = new Mode(base.x.clone(), fit.frame(), base.potential);
    return Optional.of(new Approximation(map, mode, survey));
  }

  public Mode mode() {
    return mode;
  }

  /** Returns what else the search found. */
  public Survey survey() {
    return survey;
  }

  /**
   * Returns the latents' variances: those given the parameters, plus what the parameters pass on.
   */
  public double[] latentVariances() {
    int latents = map.finder().latents();
    double[] variances = new double[latents];
    if (latents == 0) {
      return variances;
    }
    double[] x = mode.anchor();
    if (map.finder().returnTo(x.clone()) != null) {
      throw new IllegalStateException("the target gave two different results at one position");
    }
    map.finder().factor().inverseDiagonal(variances);
    double[] unit = new double[x.length];
    double[] change = new double[x.length];
    double[] response = new double[x.length];
    for (int j = latents; j < unit.length; j++) {
      Arrays.fill(unit, 0);
      unit[j] = 1;
      mode.frame().multiply(unit, change, latents);
      map.modeChange(x, change, response);
      for (int i = 0; i < latents; i++) {
        variances[i] += response[i] * response[i];
      }
    }
    return variances;
  }
}
